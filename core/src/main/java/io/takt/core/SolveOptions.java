package io.takt.core;

import io.takt.core.internal.Require;
import java.time.Duration;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How long to solve, from where, and who hears of progress. Immutable: each {@code with} method returns a copy. */
public final class SolveOptions {
    private Duration timeLimit = Duration.ofSeconds(1);
    private long seed;
    private int threads = Runtime.getRuntime().availableProcessors();
    private OptionalLong workLimit = OptionalLong.empty();
    private @Nullable Schedule start;
    private Consumer<Solution> listener = solution -> {};
    private BooleanSupplier stop = () -> false;

    private SolveOptions() {}

    /** One second, seed 0, all cores. */
    public static SolveOptions defaults() {
        return new SolveOptions();
    }

    public static SolveOptions within(Duration timeLimit) {
        return defaults().withTimeLimit(timeLimit);
    }

    public SolveOptions withTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.toDays() > 365) {
            throw new InvalidInputException("timeLimit is " + limit + "; it must be between zero and a year");
        }
        return copy(options -> options.timeLimit = limit);
    }

    public SolveOptions withSeed(long value) {
        return copy(options -> options.seed = value);
    }

    public SolveOptions withThreads(int count) {
        Require.positive("threads", count);
        return copy(options -> options.threads = count);
    }

    /**
     * Counts work instead of time: the same instance, seed and limit then give the same answer on every run. The solve
     * uses one thread, and the time limit no longer applies. A unit is roughly a nanosecond of one core.
     */
    public SolveOptions withWorkLimit(long units) {
        Require.positive("workLimit", (double) units);
        return copy(options -> options.workLimit = OptionalLong.of(units));
    }

    /** Starts from a standing plan for the same instance. The search never answers with a worse one. */
    public SolveOptions withStart(Schedule standing) {
        return copy(options -> options.start = standing);
    }

    /** Hears of better solutions while the solve runs, one at a time, on a solver thread. It should return quickly. */
    public SolveOptions withListener(Consumer<Solution> progress) {
        return copy(options -> options.listener = progress);
    }

    /** Ends the solve early, with the best answer so far, once this returns true. It is polled often, from any thread. */
    public SolveOptions withStop(BooleanSupplier requested) {
        return copy(options -> options.stop = requested);
    }

    public Duration timeLimit() {
        return timeLimit;
    }

    public long seed() {
        return seed;
    }

    public int threads() {
        return threads;
    }

    public OptionalLong workLimit() {
        return workLimit;
    }

    public Optional<Schedule> start() {
        return Optional.ofNullable(start);
    }

    public Consumer<Solution> listener() {
        return listener;
    }

    public BooleanSupplier stop() {
        return stop;
    }

    private SolveOptions copy(Consumer<SolveOptions> change) {
        SolveOptions copy = new SolveOptions();
        copy.timeLimit = timeLimit;
        copy.seed = seed;
        copy.threads = threads;
        copy.workLimit = workLimit;
        copy.start = start;
        copy.listener = listener;
        copy.stop = stop;
        change.accept(copy);
        return copy;
    }
}
