package io.takt.cli.solve;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.umsnn.Device;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that solves. */
public final class SolverOptions {
    @Option(
            names = "--method",
            paramLabel = "METHOD",
            defaultValue = "auto",
            description = {
                "auto (default): network, search and bound.",
                "search: the same without the network.",
                "greedy, sampling, online: the network alone.",
                "lp-sampling, shrink-ip: LP and IP baselines.",
                "rule: a dispatch rule."
            })
    private Method method;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            defaultValue = "1s",
            description = "Time for each machine or shop, such as 200ms or 10s (default: 1s).")
    private Duration timeLimit;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random choices (default: 0).")
    private long seed;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for one solve (default: all cores).")
    private @Nullable Integer threads;

    @Option(
            names = "--work-limit",
            paramLabel = "UNITS",
            description = "Count work instead of time, so that every run gives the same plan. "
                    + "1000000000 is about a second.")
    private @Nullable Long workLimit;

    @Option(names = "--model", paramLabel = "FILE", description = "A trained model (default: the bundled one).")
    private @Nullable Path model;

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            defaultValue = "auto",
            description = "Where the network runs: auto (default), cpu or cuda.")
    private Device device;

    public Method method() {
        return method;
    }

    public SolveOptions options() {
        SolveOptions options = SolveOptions.within(timeLimit).withSeed(seed);
        if (threads != null) {
            options = options.withThreads(threads);
        }
        return workLimit == null ? options : options.withWorkLimit(workLimit);
    }

    /** Whether any proven optimum will do, however it is found. */
    boolean leavesTheWayOpen() {
        return (method == Method.AUTO || method == Method.SEARCH) && model == null && device == Device.AUTO;
    }

    /** Loads only what the method needs. */
    public ReadySolver load() {
        if (model != null && !method.usesNetwork()) {
            throw new InvalidInputException("--method " + method + " uses no model; leave --model out, or use auto");
        }
        return ReadySolver.load(method, Optional.ofNullable(model), device);
    }
}
