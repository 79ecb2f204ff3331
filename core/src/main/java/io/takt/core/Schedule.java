package io.takt.core;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A verified order of work, with each job as early as that order allows. Immutable. */
public final class Schedule {
    private final Instance instance;
    private final int[] order;
    private final List<Slot> slots;
    private final double cost;

    private Schedule(Instance instance, int[] order, List<Slot> slots) {
        this.instance = instance;
        this.order = order;
        this.slots = slots;
        this.cost = Verifier.verify(instance, slots);
    }

    /**
     * Runs the jobs in this order of their indexes.
     *
     * @throws InvalidScheduleException unless the order holds each job exactly once
     */
    public static Schedule of(Instance instance, int... order) {
        List<Slot> slots = new ArrayList<>(order.length);
        double free = 0;
        for (int index : order) {
            if (index < 0 || index >= instance.size()) {
                throw new InvalidScheduleException("there is no job with index " + index);
            }
            Job job = instance.job(index);
            double start = Math.max(free, job.release());
            free = start + job.duration();
            slots.add(new Slot(job, start, free, job.cost().at(free)));
        }
        return new Schedule(instance, order.clone(), List.copyOf(slots));
    }

    /** Runs the jobs as the instance lists them. */
    public static Schedule asListed(Instance instance) {
        return of(instance, IntStream.range(0, instance.size()).toArray());
    }

    public Instance instance() {
        return instance;
    }

    /** The jobs' indexes, first to last. */
    public int[] order() {
        return order.clone();
    }

    /** The jobs with their times, first to last. */
    public List<Slot> slots() {
        return slots;
    }

    public double cost() {
        return cost;
    }
}
