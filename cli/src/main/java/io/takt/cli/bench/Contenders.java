package io.takt.cli.bench;

import io.takt.cli.solve.Method;
import io.takt.cli.solve.ReadySolver;
import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.generate.PaperCase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.stream.Stream;

/** Takt's methods and its rivals by name, each loaded once and warmed up alike. */
final class Contenders implements AutoCloseable {
    private static final List<Integer> WARM_UP_CASES = List.of(2, 17);
    private static final int WARM_UP_JOBS = 200;

    /** Negative, so that it is not the seed of an instance that anyone measures on. */
    private static final long WARM_UP_SEED = -1;

    private final boolean headStart;
    private final List<Rival> rivals = new ArrayList<>(List.of(new CpSatRival()));
    private final Map<String, Solver> loaded = new HashMap<>();
    private final List<ReadySolver> toClose = new ArrayList<>();

    /** With a head start, rivals are handed the order of Takt's dispatch rule, free of charge. */
    Contenders(boolean headStart) {
        this.headStart = headStart;
        ServiceLoader.load(Rival.class).forEach(rivals::add);
    }

    List<String> rivalNames() {
        return rivals.stream().map(Rival::name).toList();
    }

    void check(String name) {
        if (method(name).isEmpty() && !rivalNames().contains(name)) {
            List<String> names = Stream.concat(
                            Arrays.stream(Method.values()).map(Method::toString), rivalNames().stream())
                    .toList();
            throw new InvalidInputException("there is no solver '" + name + "' in this build; choose from "
                    + String.join(", ", names) + ". OptaPlanner is only in a source checkout");
        }
    }

    /** Runs the solver on other instances first, so that no measured run pays for compiling it. */
    void warmUp(String name, SolveOptions options, Duration each) {
        for (int number : WARM_UP_CASES) {
            solve(name, PaperCase.of(number).generate(WARM_UP_JOBS, WARM_UP_SEED), options.withTimeLimit(each));
        }
    }

    Solution solve(String name, Instance instance, SolveOptions options) {
        return loaded.computeIfAbsent(name, this::load).solve(instance, options);
    }

    private Solver load(String name) {
        Optional<Method> method = method(name);
        if (method.isPresent()) {
            ReadySolver ready = ReadySolver.load(method.get());
            toClose.add(ready);
            return ready;
        }
        Rival rival = rivals.get(rivalNames().indexOf(name));
        return (instance, options) -> rival.solve(
                instance, headStart ? options.withStart(Schedule.of(instance, DispatchRule.order(instance))) : options);
    }

    static Optional<Method> method(String name) {
        return Arrays.stream(Method.values())
                .filter(method -> method.toString().equals(name))
                .findAny();
    }

    @Override
    public void close() {
        toClose.forEach(ReadySolver::close);
    }
}
