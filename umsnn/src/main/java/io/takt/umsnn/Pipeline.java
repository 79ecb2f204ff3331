package io.takt.umsnn;

import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.generate.PaperCase;
import io.takt.core.search.Search;
import io.takt.umsnn.NetworkSolver.Approach;
import java.util.List;
import java.util.function.Function;

/**
 * The solvers that use a model. They are safe to share between threads, and must not be used after {@link #close}.
 * A solve runs the network on the calling thread only.
 */
public final class Pipeline implements PipelineSource, AutoCloseable {
    private static final int WARM_UP_JOBS = 300;
    private static final long WARM_UP_WORK = 8_000_000;
    private static final int FEWEST_MEASURED = 16;
    private static final int MOST_MEASURED = 1024;
    private static final long LONG_PASS_NANOS = 100_000_000;

    private final Model model;
    private final LoadedNetwork network;
    private final Solver auto;

    private Pipeline(Model model, Device device) {
        this.model = model;
        this.network = new LoadedNetwork(model, Torch.open(device));
        auto = new AutoSolver(network, new ForesightHead(model.foresight()));
    }

    /** The model that ships with Takt, on the best device at hand. */
    public static Pipeline bundled() {
        return load(Model.bundled(), Device.AUTO);
    }

    /** Copies the weights to the device. Asking for CUDA where there is none is invalid input. */
    public static Pipeline load(Model model, Device device) {
        return new Pipeline(model, device);
    }

    /** The whole pipeline: the network, online learning while it pays, search and the bound. */
    public Solver auto() {
        return auto;
    }

    /** The order that the network hands to {@link #auto}: by expected or by likeliest window, whichever is cheaper. */
    public Solver advice() {
        return new NetworkSolver(network, Approach.ADVICE);
    }

    /** The order of the network's computed inputs alone, which shows how much it has learned. */
    public Solver hints() {
        return new NetworkSolver(network, Approach.HINTS);
    }

    /** Orders the jobs by their likeliest windows. */
    public Solver greedy() {
        return new NetworkSolver(network, Approach.GREEDY);
    }

    /** Draws windows many times, and keeps the cheapest order. */
    public Solver sampling() {
        return new NetworkSolver(network, Approach.SAMPLING);
    }

    /** Tunes a private copy of the weights to the instance (Algorithm 1). */
    public Solver online() {
        return new NetworkSolver(network, Approach.ONLINE);
    }

    public String modelVersion() {
        return model.version();
    }

    /** Solves a few generated instances, for a second or two, so that the first real solve runs at full speed. */
    public void warmUp() {
        SolveOptions brief = SolveOptions.defaults().withWorkLimit(WARM_UP_WORK);
        for (PaperCase paperCase : PaperCase.all()) {
            Instance instance = paperCase.generate(WARM_UP_JOBS, 0);
            online().solve(instance, brief);
            sampling().solve(instance, brief);
        }
        Search.warmUp();
        measureSpeed();
    }

    /** On ever more jobs, until a pass takes long. A fast device would otherwise never get to show it. */
    private void measureSpeed() {
        long nanos = 0;
        for (int jobs = FEWEST_MEASURED; jobs <= MOST_MEASURED && nanos < LONG_PASS_NANOS; jobs *= 2) {
            long began = System.nanoTime();
            network.forecasts(List.of(new Jobs(PaperCase.of(1).generate(jobs, 0))), false);
            nanos = System.nanoTime() - began;
        }
    }

    @Override
    public <T> T withPipeline(Function<Pipeline, T> solve) {
        return solve.apply(this);
    }

    @Override
    public void close() {
        network.close();
    }
}
