package io.takt.streams.planner;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.LongSupplier;

/** How busy and how full one planner is, across its shards. Safe to share between threads. */
final class Load {
    // Planning may take this share of the stream threads' time. Other work can squeeze it, but never under the least.
    private static final double MOST_PLANNING = 0.5;
    private static final double LEAST_PLANNING = 0.05;

    /** What closing windows, taking answers and intake may take together. */
    private static final double MOST_BUSY = 0.9;

    /** Only the applying of events is timed. Fetching, checking and passing them on takes twice as long again. */
    private static final double INTAKE_PER_APPLYING = 3;

    private static final double MAX_STRETCH = 25;
    private static final long PERIOD_NANOS = 500_000_000;
    private static final long QUIET_NANOS = 200_000_000;

    final AtomicLong machines = new AtomicLong();
    final AtomicLong jobs = new AtomicLong();

    private final AtomicLong bytes = new AtomicLong();
    private final LongAdder applyingNanos = new LongAdder();
    private final LongAdder answeringNanos = new LongAdder();
    private final AtomicInteger shards = new AtomicInteger();
    private final long maxBytes;
    private final int allShards;
    private final int threads;
    private final LongSupplier nanoTime;
    private volatile long lastEvent;
    private long periodBegan;
    private long planningNanos;
    private double stretch = 1;

    Load(long maxBytes, int allShards, int threads, LongSupplier nanoTime) {
        this.maxBytes = maxBytes;
        this.allShards = allShards;
        this.threads = threads;
        this.nanoTime = nanoTime;
        periodBegan = nanoTime.getAsLong();
        lastEvent = periodBegan;
    }

    void hold(int moreMachines, int moreJobs, long moreBytes) {
        machines.addAndGet(moreMachines);
        jobs.addAndGet(moreJobs);
        bytes.addAndGet(moreBytes);
    }

    void holdShards(int more) {
        shards.addAndGet(more);
    }

    /** Keeps room for the shards of one other planner, which come as standby copies first, or all at once if it fails. */
    boolean isFull() {
        return bytes.get() >= maxBytes * Math.max(0.5, (double) shards.get() / allShards);
    }

    /** The factor by which windows are lengthened, so that planning keeps to its share. */
    synchronized double stretch() {
        // Once events stop coming, longer windows would make room for nothing.
        return nanoTime.getAsLong() - lastEvent > QUIET_NANOS ? 1 : stretch;
    }

    /** Events have been read, and are on their way to the shards. */
    void eventsComing() {
        lastEvent = nanoTime.getAsLong();
    }

    void applying(Runnable work) {
        lastEvent = run(work, applyingNanos);
    }

    /** Counted apart from planning: answers come as fast as the workers make them, however long the windows are. */
    void answering(Runnable work) {
        run(work, answeringNanos);
    }

    /** Returns when the work ended. */
    private long run(Runnable work, LongAdder nanos) {
        long began = nanoTime.getAsLong();
        work.run();
        long ended = nanoTime.getAsLong();
        nanos.add(ended - began);
        return ended;
    }

    void planning(Runnable work) {
        long began = nanoTime.getAsLong();
        work.run();
        spent(began, nanoTime.getAsLong());
    }

    private synchronized void spent(long began, long ended) {
        planningNanos += ended - began;
        long period = ended - periodBegan;
        if (period >= PERIOD_NANOS) {
            double share = (double) planningNanos / period / threads;
            double applying = (double) applyingNanos.sumThenReset() / period / threads;
            double answering = (double) answeringNanos.sumThenReset() / period / threads;
            double free = Math.min(MOST_PLANNING, MOST_BUSY - answering - INTAKE_PER_APPLYING * applying);
            double allowed = Math.max(LEAST_PLANNING, free);
            stretch = Math.max(1, Math.min(MAX_STRETCH, stretch * Math.max(0.5, share / allowed)));
            periodBegan = ended;
            planningNanos = 0;
        }
    }
}
