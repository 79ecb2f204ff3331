package io.takt.core;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The one check that every schedule passes. It trusts nothing in the slots but the jobs' ids. */
public final class Verifier {
    private static final double TOLERANCE = 1e-14;

    private Verifier() {}

    /**
     * Returns the true cost of slots given in order of time.
     *
     * @throws InvalidScheduleException if a job is missing, repeated, early, overlapping, of the wrong length or
     *     wrongly priced
     */
    public static double verify(Instance instance, List<Slot> slots) {
        Map<String, Job> waiting = new HashMap<>();
        instance.jobs().forEach(job -> waiting.put(job.id(), job));
        double free = 0;
        double total = 0;
        for (Slot slot : slots) {
            Job job = waiting.remove(slot.job().id());
            if (job == null) {
                throw fault(slot, "is unknown or runs twice");
            }
            double slack = TOLERANCE * Math.abs(slot.end());
            double cost = job.cost().at(slot.end());
            check(slot.start() >= job.release() - slack, slot, "starts before its release");
            check(slot.start() >= free - slack, slot, "overlaps the job before it");
            check(Math.abs(slot.end() - slot.start() - job.duration()) <= slack, slot, "has the wrong length");
            check(Math.abs(slot.cost() - cost) <= 1e-9 * Math.abs(cost), slot, "has the wrong cost");
            free = slot.end();
            total += cost;
        }
        if (!waiting.isEmpty()) {
            throw new InvalidScheduleException(
                    "job " + waiting.keySet().iterator().next() + " is missing");
        }
        return total;
    }

    private static void check(boolean holds, Slot slot, String otherwise) {
        if (!holds) {
            throw fault(slot, otherwise);
        }
    }

    private static InvalidScheduleException fault(Slot slot, String fault) {
        return new InvalidScheduleException(
                "job " + slot.job().id() + " at " + slot.start() + " to " + slot.end() + " " + fault);
    }
}
