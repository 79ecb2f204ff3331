package io.takt.streams.web;

import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.Status;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the page shows: each machine's latest plan, a bounded history of its cost, and the latest rejects and notices.
 * The page follows the whole cluster, which may hold far more than this planner can. So beyond its share of the heap, it
 * keeps only where a plan is on the topic.
 */
final class Board {
    static final int REPORTS_KEPT = 50;
    static final int REVISIONS_KEPT = 100;

    private static final int BYTES_PER_JOB = 200;
    private static final int BYTES_PER_STEP = 550;
    private static final int BYTES_PER_PAUSE = 80;
    private static final int BYTES_PER_REVISION = 120;

    private final long maxBytes;
    private final Function<Position, Optional<Plan>> topic;
    private final Map<String, Shown> machines = new TreeMap<>();
    private final Deque<Refusal> rejects = new ArrayDeque<>();
    private final List<EventOutcome> notices = new ArrayList<>();
    private long bytes;
    private @Nullable String model;
    private Instant modelSeen = Instant.MIN;

    record Position(int partition, long offset) {}

    record Revision(long revision, Instant plannedAt, double cost, OptionalDouble lowerBound, OptionalDouble gap) {}

    /** The machines are those of a shop; a lone machine has none. */
    record Summary(
            String machine,
            Revision latest,
            boolean isFinal,
            boolean down,
            List<String> machines,
            int jobCount,
            long dueCount,
            long lateCount,
            int waitingCount,
            long downCount) {
        static Summary of(Plan plan, Revision latest) {
            long down = plan.machines().stream().filter(Plan.Machine::down).count();
            return new Summary(
                    plan.machine(),
                    latest,
                    plan.isFinal(),
                    plan.down(),
                    plan.machines().stream().map(Plan.Machine::name).toList(),
                    plan.jobs().size(),
                    plan.jobs().stream().filter(job -> job.due() != null).count(),
                    plan.jobs().stream().filter(job -> job.latenessMs() > 0).count(),
                    plan.waiting().size(),
                    Math.max(down, plan.down() ? 1 : 0));
        }
    }

    /** A reject without its original bytes, which can be large. */
    record Refusal(
            Instant rejectedAt,
            String reason,
            @Nullable String machine,
            @Nullable String job,
            String topic,
            int partition,
            long offset) {}

    private record Shown(
            Summary summary, Position position, @Nullable Plan plan, Deque<Revision> revisions) {
        long bytes() {
            return (long) BYTES_PER_REVISION * revisions.size() + (plan == null ? 0 : bytesOf(plan));
        }
    }

    /** The function reads a plan that was not kept. */
    Board(long maxBytes, Function<Position, Optional<Plan>> topic) {
        this.maxBytes = maxBytes;
        this.topic = topic;
    }

    synchronized void show(Plan plan, Position position) {
        Shown before = machines.get(plan.machine());
        forget(plan.machine());
        boolean fits = bytes + bytesOf(plan) + BYTES_PER_REVISION * REVISIONS_KEPT <= maxBytes;
        Deque<Revision> history = before == null || !fits ? new ArrayDeque<>() : before.revisions();
        Revision latest = new Revision(
                plan.revision(), plan.plannedAt(), plan.cost(), plan.quality().lowerBound(), plan.gap());
        history.addLast(latest);
        if (history.size() > REVISIONS_KEPT) {
            history.removeFirst();
        }
        Shown shown = new Shown(Summary.of(plan, latest), position, fits ? plan : null, history);
        machines.put(plan.machine(), shown);
        bytes += shown.bytes();
        // Partitions are read in no common order, so the newest plan is not always the last one seen.
        if (plan.quality().modelVersion() != null && !plan.plannedAt().isBefore(modelSeen)) {
            model = plan.quality().modelVersion();
            modelSeen = plan.plannedAt();
        }
    }

    synchronized void forget(String machine) {
        Shown shown = machines.remove(machine);
        bytes -= shown == null ? 0 : shown.bytes();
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
        if (rejects.size() > REPORTS_KEPT) {
            rejects.removeLast();
        }
    }

    synchronized void show(EventOutcome outcome) {
        if (Status.isNotice(outcome)) {
            notices.add(0, outcome);
            notices.sort(Comparator.comparing(EventOutcome::getDecidedAt).reversed());
            notices.subList(Math.min(notices.size(), REPORTS_KEPT), notices.size())
                    .clear();
        }
    }

    /** By machine name. */
    synchronized List<Summary> summaries() {
        return machines.values().stream().map(Shown::summary).toList();
    }

    Optional<Plan> plan(String machine) {
        return shown(machine)
                .flatMap(shown -> Optional.ofNullable(shown.plan()).or(() -> topic.apply(shown.position())));
    }

    /** Oldest first. */
    synchronized List<Revision> revisions(String machine) {
        return shown(machine).map(shown -> List.copyOf(shown.revisions())).orElse(List.of());
    }

    /** Newest first. */
    synchronized List<Refusal> rejects() {
        return List.copyOf(rejects);
    }

    /** Newest first. */
    synchronized List<EventOutcome> notices() {
        return List.copyOf(notices);
    }

    /** The version of the model behind the newest plan that used one. */
    synchronized Optional<String> model() {
        return Optional.ofNullable(model);
    }

    private synchronized Optional<Shown> shown(String machine) {
        return Optional.ofNullable(machines.get(machine));
    }

    private static long bytesOf(Plan plan) {
        long pauses = plan.machines().stream()
                .mapToLong(machine -> machine.pauses().size())
                .sum();
        return (long) (plan.isShop() ? BYTES_PER_STEP : BYTES_PER_JOB)
                        * (plan.jobs().size() + plan.waiting().size())
                + BYTES_PER_PAUSE * pauses;
    }

    private static @Nullable String text(@Nullable CharSequence value) {
        return value == null ? null : value.toString();
    }
}
