package io.takt.core.internal;

import io.takt.core.SolveOptions;
import java.util.function.BooleanSupplier;

/**
 * What one thread may still spend, in nanoseconds. Under a work limit the nanoseconds are the ones that the hot loops
 * report, not the clock's, which is what makes such a run repeatable.
 */
public final class Budget {
    private static final long WORK_BETWEEN_CHECKS = 50_000;
    private static final long NANOS_PER_STEP = 3;

    private final long began;
    private final boolean countsWork;
    private final BooleanSupplier stop;
    private long limit;
    private long work;
    private long nextCheck;
    private boolean over;

    private Budget(long began, long limit, boolean countsWork, BooleanSupplier stop) {
        this.began = began;
        this.limit = limit;
        this.countsWork = countsWork;
        this.stop = stop;
    }

    public static Budget of(SolveOptions options, long began, BooleanSupplier finished) {
        return new Budget(
                began,
                options.workLimit().orElse(options.timeLimit().toNanos()),
                options.workLimit().isPresent(),
                () -> finished.getAsBoolean() || options.stop().getAsBoolean());
    }

    /** The same limit, for another thread. */
    public Budget copy() {
        return new Budget(began, limit, countsWork, stop);
    }

    /** Reports steps of a hot loop, and says whether there is budget for more. Cheap enough for inner loops. */
    public boolean spend(long steps) {
        work += NANOS_PER_STEP * steps;
        if (work >= nextCheck) {
            nextCheck = work + WORK_BETWEEN_CHECKS;
            return remaining() > 0;
        }
        return !over;
    }

    public long spent() {
        return countsWork ? work : System.nanoTime() - began;
    }

    public long remaining() {
        long left = limit - spent();
        over = over || left <= 0 || stop.getAsBoolean();
        return over ? 0 : left;
    }

    /** Runs a task that sees at most the given time as all there is. */
    public void lend(long nanos, Runnable task) {
        long whole = limit;
        limit = Math.min(whole, spent() + nanos);
        task.run();
        limit = whole;
        over = false;
        nextCheck = work;
    }
}
