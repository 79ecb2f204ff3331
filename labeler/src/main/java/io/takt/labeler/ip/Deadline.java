package io.takt.labeler.ip;

import io.takt.core.SolveOptions;
import java.time.Duration;
import java.util.function.BooleanSupplier;

/** When a solve must end: at its time limit, or once it is asked to stop. */
public final class Deadline {
    private final long began;
    private final long end;
    private final BooleanSupplier stop;

    private Deadline(long began, long end, BooleanSupplier stop) {
        this.began = began;
        this.end = end;
        this.stop = stop;
    }

    public static Deadline startingNow(SolveOptions options) {
        long now = System.nanoTime();
        return new Deadline(now, now + options.timeLimit().toNanos(), options.stop());
    }

    /** An earlier deadline, after this share of the time that is left. */
    public Deadline share(double share) {
        long now = System.nanoTime();
        return new Deadline(began, now + (long) (share * (end - now)), stop);
    }

    Deadline earlierBy(Duration margin) {
        return new Deadline(began, end - margin.toNanos(), stop);
    }

    public Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }

    public Duration remaining() {
        return stop.getAsBoolean() ? Duration.ZERO : Duration.ofNanos(Math.max(0, end - System.nanoTime()));
    }

    public boolean passed() {
        return remaining().isZero();
    }
}
