package io.takt.cli.solve;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.generate.PaperCase;
import io.takt.core.search.Search;
import io.takt.labeler.baselines.LpSampling;
import io.takt.labeler.baselines.ShrinkIp;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Pipeline;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

/** A method's solver, loaded and warmed up, so that none of a time limit goes on starting. */
public final class ReadySolver implements Solver, AutoCloseable {
    private static final int WARM_UP_CASE = 12;
    private static final int WARM_UP_JOBS = 20;

    private final Solver solver;
    private final Optional<Pipeline> pipeline;

    private ReadySolver(Solver solver, Optional<Pipeline> pipeline) {
        this.solver = solver;
        this.pipeline = pipeline;
    }

    /** With the bundled model, if the method needs one. */
    public static ReadySolver load(Method method) {
        return load(method, Optional.empty(), Device.AUTO);
    }

    /** PyTorch and OR-Tools take seconds to load, so each is loaded only for the methods that use it. */
    static ReadySolver load(Method method, Optional<Path> model, Device device) {
        return switch (method) {
            case RULE -> triedOnce(new DispatchRule());
            case LP_SAMPLING -> triedOnce(new LpSampling());
            case SHRINK_IP -> triedOnce(new ShrinkIp());
            case SEARCH -> {
                Search.warmUp();
                yield new ReadySolver(new Search(), Optional.empty());
            }
            case AUTO, GREEDY, SAMPLING, ONLINE -> {
                Pipeline loaded = Pipeline.load(model.map(Model::read).orElseGet(Model::bundled), device);
                loaded.warmUp();
                yield new ReadySolver(method.solver(loaded), Optional.of(loaded));
            }
        };
    }

    private static ReadySolver triedOnce(Solver solver) {
        solver.solve(PaperCase.of(WARM_UP_CASE).generate(WARM_UP_JOBS, 0), SolveOptions.within(Duration.ofMillis(300)));
        return new ReadySolver(solver, Optional.empty());
    }

    /** For a worker, which asks more of a solver than to solve. It is usable until this one closes. */
    public Solver bare() {
        return solver;
    }

    /** Empty for a method that does not use the network. */
    public Optional<String> modelVersion() {
        return pipeline.map(Pipeline::modelVersion);
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        return solver.solve(instance, options);
    }

    @Override
    public void close() {
        pipeline.ifPresent(Pipeline::close);
    }
}
