package io.takt.schemas.events;

import io.takt.core.calendar.Pause;
import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A machine's whole plan, as published on the schedules topic.
 *
 * @param isFinal no better plan is being sought for the events so far
 * @param down an outage with no known end has begun, so the times are a guess
 * @param jobs every open job, first to last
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
        List<Pause> pauses) {
    /**
     * One job's place.
     *
     * @param pinned it is running
     * @param frozen it starts within the freeze horizon and keeps its place
     */
    public record Entry(
            String job,
            Instant start,
            Instant end,
            @Nullable Instant due,
            double cost,
            boolean pinned,
            boolean frozen) {
        /** Time past due; zero if the job is on time. */
        public long latenessMs() {
            return due == null ? 0 : Math.max(0, end.toEpochMilli() - due.toEpochMilli());
        }
    }

    public Plan {
        jobs = List.copyOf(jobs);
        pauses = List.copyOf(pauses);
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
}
