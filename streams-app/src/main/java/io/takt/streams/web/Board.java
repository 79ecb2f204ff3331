package io.takt.streams.web;

import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the page shows: each machine's latest plan, a bounded history of its cost, and the latest rejects. */
final class Board {
    static final int REJECTS_KEPT = 50;
    static final int REVISIONS_KEPT = 100;

    private final Map<String, Plan> plans = new TreeMap<>();
    private final Map<String, Deque<Revision>> revisions = new HashMap<>();
    private final Deque<Refusal> rejects = new ArrayDeque<>();
    private @Nullable String model;
    private Instant modelSeen = Instant.MIN;

    record Revision(long revision, Instant plannedAt, double cost, OptionalDouble lowerBound, OptionalDouble gap) {}

    /** A reject without its original bytes, which can be large. */
    record Refusal(
            Instant rejectedAt,
            String reason,
            @Nullable String machine,
            @Nullable String job,
            String topic,
            int partition,
            long offset) {}

    synchronized void show(Plan plan) {
        plans.put(plan.machine(), plan);
        Deque<Revision> history = revisions.computeIfAbsent(plan.machine(), machine -> new ArrayDeque<>());
        history.addLast(new Revision(
                plan.revision(), plan.plannedAt(), plan.cost(), plan.quality().lowerBound(), plan.gap()));
        if (history.size() > REVISIONS_KEPT) {
            history.removeFirst();
        }
        // Partitions are read in no common order, so the newest plan is not always the last one seen.
        if (plan.quality().modelVersion() != null && !plan.plannedAt().isBefore(modelSeen)) {
            model = plan.quality().modelVersion();
            modelSeen = plan.plannedAt();
        }
    }

    synchronized void forget(String machine) {
        plans.remove(machine);
        revisions.remove(machine);
    }

    synchronized void show(Reject reject) {
        rejects.addFirst(new Refusal(
                reject.getRejectedAt(),
                reject.getReason().toString(),
                text(reject.getMachine()),
                text(reject.getJob()),
                reject.getTopic().toString(),
                reject.getPartition(),
                reject.getOffset()));
        if (rejects.size() > REJECTS_KEPT) {
            rejects.removeLast();
        }
    }

    /** By machine name. */
    synchronized List<Plan> plans() {
        return List.copyOf(plans.values());
    }

    synchronized Optional<Plan> plan(String machine) {
        return Optional.ofNullable(plans.get(machine));
    }

    /** Oldest first. */
    synchronized List<Revision> revisions(String machine) {
        return List.copyOf(revisions.getOrDefault(machine, new ArrayDeque<>()));
    }

    /** Newest first. */
    synchronized List<Refusal> rejects() {
        return List.copyOf(rejects);
    }

    /** The version of the model behind the newest plan that used one. */
    synchronized Optional<String> model() {
        return Optional.ofNullable(model);
    }

    private static @Nullable String text(@Nullable CharSequence value) {
        return value == null ? null : value.toString();
    }
}
