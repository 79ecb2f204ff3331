package io.takt.schemas.events;

import io.takt.core.Solution;
import io.takt.core.calendar.Pause;
import io.takt.core.foresight.internal.Foresight;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The whole plan of a lone machine or a shop, as published on the schedules topic.
 *
 * @param machine the name of the machine or shop
 * @param isFinal no better plan is being sought for the events so far
 * @param down an outage with no known end has begun, so the times are a guess
 * @param jobs every open job that has a place, by start
 * @param machines a shop's; empty for a lone machine
 */
public record Plan(
        String machine,
        long revision,
        boolean isFinal,
        Instant plannedAt,
        double cost,
        Quality quality,
        boolean down,
        List<Entry> jobs,
        List<Pause> pauses,
        List<Machine> machines,
        List<Waiting> waiting) {
    /**
     * One machine of a shop.
     *
     * @param family what it is set up for now
     */
    public record Machine(
            String name, boolean down, @Nullable String family, List<Pause> pauses) {
        public Machine {
            pauses = List.copyOf(pauses);
        }
    }

    /** An open job that has no place yet, and why. */
    public record Waiting(String job, String reason) {}

    /**
     * What a planner has fixed.
     *
     * @param start as asked for, which the job misses if the pin can no longer be kept; null if it goes next
     */
    public record Pin(@Nullable Instant start) {}

    /**
     * Where a job of a shop runs, and what it waits for.
     *
     * @param setupMs the working time of the changeover before it
     * @param setupStart when that begins; null if there is none
     * @param after its open predecessors
     * @param release null unless it is still ahead
     */
    public record Placement(
            String on,
            long setupMs,
            @Nullable Instant setupStart,
            @Nullable String family,
            String order,
            List<String> after,
            @Nullable Instant release) {
        public Placement {
            after = List.copyOf(after);
        }
    }

    /**
     * One job's place.
     *
     * @param pinned it is running
     * @param frozen it starts within the freeze horizon and keeps its place
     * @param placement null on a lone machine
     */
    public record Entry(
            String job,
            Instant start,
            Instant end,
            @Nullable Instant due,
            double cost,
            boolean pinned,
            boolean frozen,
            @Nullable Pin pin,
            @Nullable Placement placement) {
        public Entry(
                String job,
                Instant start,
                Instant end,
                @Nullable Instant due,
                double cost,
                boolean pinned,
                boolean frozen) {
            this(job, start, end, due, cost, pinned, frozen, null, null);
        }

        /** Time past due; zero if the job is on time. */
        public long latenessMs() {
            return due == null ? 0 : Math.max(0, end.toEpochMilli() - due.toEpochMilli());
        }
    }

    public Plan {
        jobs = List.copyOf(jobs);
        pauses = List.copyOf(pauses);
        machines = List.copyOf(machines);
        waiting = List.copyOf(waiting);
    }

    /** A lone machine's plan. */
    public Plan(
            String machine,
            long revision,
            boolean isFinal,
            Instant plannedAt,
            double cost,
            Quality quality,
            boolean down,
            List<Entry> jobs,
            List<Pause> pauses) {
        this(machine, revision, isFinal, plannedAt, cost, quality, down, jobs, pauses, List.of(), List.of());
    }

    public boolean isShop() {
        return !machines.isEmpty();
    }

    /** Whether the bound proves that no plan is cheaper. */
    public boolean optimal() {
        return quality.lowerBound().isPresent() && quality.lowerBound().getAsDouble() >= cost;
    }

    /** The most that the cost can be above optimal, as a share of the bound; empty unless the bound is above zero or met. */
    public OptionalDouble gap() {
        double bound = quality.lowerBound().orElse(0);
        if (optimal()) {
            return OptionalDouble.of(0);
        }
        return bound > 0 ? OptionalDouble.of(cost / bound - 1) : OptionalDouble.empty();
    }

    /**
     * How much more it costs than the cheapest plan found, to leave slack for the jobs still to come. Empty unless it was
     * made with foresight, for just these jobs.
     */
    public OptionalDouble tradedCost() {
        List<Solution.Stage> stages = quality.stages();
        if (!quality.method().equals(Foresight.METHOD) || stages.isEmpty()) {
            return OptionalDouble.empty();
        }
        double cheapest =
                stages.stream().mapToDouble(Solution.Stage::cost).min().orElseThrow();
        return OptionalDouble.of(stages.get(stages.size() - 1).cost() - cheapest);
    }
}
