package io.takt.streams.planner;

import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;

/** How busy and how full one planner is, across its shards. Safe to share between threads. */
final class Load {
    /** The share of their time that stream threads may spend on planning; the rest is for taking events in. */
    private static final double PLANNING_SHARE = 0.4;

    private static final double MAX_STRETCH = 25;
    private static final long PERIOD_NANOS = 500_000_000;

    final AtomicLong machines = new AtomicLong();
    final AtomicLong jobs = new AtomicLong();

    private final AtomicLong bytes = new AtomicLong();
    private final long maxBytes;
    private final int threads;
    private final LongSupplier nanoTime;
    private long periodBegan;
    private long planningNanos;
    private double stretch = 1;

    Load(long maxBytes, int threads, LongSupplier nanoTime) {
        this.maxBytes = maxBytes;
        this.threads = threads;
        this.nanoTime = nanoTime;
        periodBegan = nanoTime.getAsLong();
    }

    void hold(int moreMachines, int moreJobs, long moreBytes) {
        machines.addAndGet(moreMachines);
        jobs.addAndGet(moreJobs);
        bytes.addAndGet(moreBytes);
    }

    boolean isFull() {
        return bytes.get() >= maxBytes;
    }

    /** The factor by which windows are lengthened, so that planning keeps to its share. */
    synchronized double stretch() {
        return stretch;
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
            stretch = Math.max(1, Math.min(MAX_STRETCH, stretch * Math.max(0.5, share / PLANNING_SHARE)));
            periodBegan = ended;
            planningNanos = 0;
        }
    }
}
