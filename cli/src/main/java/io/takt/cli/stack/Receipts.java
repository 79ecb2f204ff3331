package io.takt.cli.stack;

import io.takt.cli.stack.internal.PlanFeed;
import io.takt.cli.stack.internal.Submission;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.internal.Status;
import io.takt.schemas.internal.Tails;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Learns what the planner made of the events that one command sends. It must be opened before they are sent. */
final class Receipts implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);

    private final Cluster cluster;
    private final Consumer<String, byte[]> consumer;
    private final boolean available;
    private final String prefix = "submit-" + UUID.randomUUID() + "-";
    private final Set<String> unanswered = new HashSet<>();
    private final List<EventOutcome> outcomes = new ArrayList<>();

    /** For each machine, the revision that covers the events so far, and the latest that has come. */
    private final Map<String, Long> promised = new HashMap<>();

    private final Map<String, Plan> published = new HashMap<>();

    private final boolean withPlans;
    private int issued;

    Receipts(Cluster cluster, boolean withPlans) {
        this.cluster = cluster;
        this.withPlans = withPlans;
        consumer = cluster.consumer();
        try {
            available = Tails.add(consumer, cluster.topic(Topic.OUTCOMES), 0)
                    && (!withPlans || Tails.add(consumer, cluster.topic(Topic.SCHEDULES), 0));
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /** False if a topic is missing or hidden, so that nothing can be learned. */
    boolean available() {
        return available;
    }

    /** The id for the next event. */
    String expect() {
        String id = prefix + issued++;
        unanswered.add(id);
        return id;
    }

    int unanswered() {
        return unanswered.size();
    }

    List<EventOutcome> outcomes() {
        return outcomes;
    }

    /** Machines whose changes are in no published plan yet. */
    List<String> unplanned() {
        return promised.entrySet().stream()
                .filter(promise -> !covers(published.get(promise.getKey()), promise.getValue()))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }

    /** The latest that has come for each machine or shop that the events changed. */
    List<Plan> plans() {
        return promised.keySet().stream()
                .sorted()
                .flatMap(name -> Stream.ofNullable(published.get(name)))
                .toList();
    }

    /** Reads until all is answered, or none of it has been for this long. */
    void await(Duration silence) {
        long heard = System.nanoTime();
        while (available
                && !(unanswered.isEmpty() && unplanned().isEmpty())
                && System.nanoTime() - heard < silence.toNanos()) {
            int before = unanswered.size();
            consumer.poll(POLL).forEach(this::take);
            heard = unanswered.size() < before ? System.nanoTime() : heard;
        }
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** A first plan may need a changeover that is never allowed, where a worker's does not. */
    private static boolean covers(@Nullable Plan plan, long revision) {
        return plan != null
                && plan.revision() >= revision
                && (plan.isFinal() || plan.jobs().stream().noneMatch(Submission::isNeverAllowed));
    }

    private void take(ConsumerRecord<String, byte[]> record) {
        if (record.topic().equals(cluster.topic(Topic.SCHEDULES))) {
            PlanFeed.read(record, plan -> Plans.read(cluster, plan))
                    .ifPresent(plan -> published.put(plan.machine(), plan));
        } else {
            PlanFeed.read(record, outcome -> FlatRecords.read(cluster, EventOutcome.class, outcome))
                    .filter(outcome -> unanswered.remove(String.valueOf(outcome.getEventId())))
                    .ifPresent(this::take);
        }
    }

    private void take(EventOutcome outcome) {
        outcomes.add(outcome);
        if (withPlans && Status.APPLIED.isOf(outcome)) {
            promised.merge(outcome.getMachine().toString(), outcome.getRevision(), Math::max);
        }
    }
}
