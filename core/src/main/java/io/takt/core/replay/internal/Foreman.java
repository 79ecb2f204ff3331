package io.takt.core.replay.internal;

/** Decides what each machine of a simulated {@link ShopFloor} does next. Jobs and machines are indexes into the shop. */
public interface Foreman {
    /** The job has just become known. */
    void announced(int job, ShopFloor floor);

    /** Some machine is idle. Has it {@link ShopFloor#begin} jobs, and returns when to be asked again if no news comes. */
    double decide(ShopFloor floor);

    default void finished(int job, ShopFloor floor) {}
}
