package io.takt.cli.bench;

import io.takt.cli.solve.Method;
import io.takt.cli.solve.ReadySolver;
import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.generate.PaperCase;
import io.takt.umsnn.Pipeline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;

/** The contenders for lone machines, each loaded once. */
final class MachineContenders implements Contenders {
    private static final List<Integer> WARM_UP_CASES = List.of(2, 17);
    private static final int WARM_UP_JOBS = 200;

    /** For the ablation alone. */
    static final String HINTS = "hints";

    private final boolean headStart;
    private final List<Rival> rivals = new ArrayList<>(List.of(new CpSatRival()));
    private final Map<String, Solver> loaded = new HashMap<>();
    private final List<Runnable> toClose = new ArrayList<>();

    /** With a head start, rivals are handed the order of Takt's dispatch rule, free of charge. */
    MachineContenders(boolean headStart) {
        this.headStart = headStart;
        ServiceLoader.load(Rival.class).forEach(rivals::add);
    }

    @Override
    public List<String> rivalNames() {
        return rivals.stream().map(Rival::name).toList();
    }

    @Override
    public List<Method> methods() {
        return List.of(Method.values());
    }

    @Override
    public void check(String name) {
        if (!name.equals(HINTS)) {
            Contenders.super.check(name);
        }
    }

    @Override
    public List<Subject> warmUps() {
        return WARM_UP_CASES.stream()
                .<Subject>map(
                        number -> new Subject.OfMachine("", PaperCase.of(number).generate(WARM_UP_JOBS, WARM_UP_SEED)))
                .toList();
    }

    @Override
    public Scorecard.Result solve(String name, Subject subject, SolveOptions options) {
        Instance instance = ((Subject.OfMachine) subject).instance();
        return Scorecard.Result.of(loaded.computeIfAbsent(name, this::load).solve(instance, options));
    }

    private Solver load(String name) {
        if (name.equals(HINTS)) {
            Pipeline pipeline = Pipeline.bundled();
            toClose.add(pipeline::close);
            return pipeline.hints();
        }
        Optional<Method> method = Contenders.method(name);
        if (method.isPresent()) {
            ReadySolver ready = ReadySolver.load(method.get());
            toClose.add(ready::close);
            return ready;
        }
        Rival rival = rivals.get(rivalNames().indexOf(name));
        return (instance, options) -> rival.solve(
                instance, headStart ? options.withStart(Schedule.of(instance, DispatchRule.order(instance))) : options);
    }

    @Override
    public void close() {
        toClose.forEach(Runnable::run);
    }
}
