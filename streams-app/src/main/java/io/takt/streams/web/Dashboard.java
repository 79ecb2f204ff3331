package io.takt.streams.web;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.internal.Tails;
import io.takt.schemas.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the schedule, reject and outcome topics for the page. So any one planner shows the machines of all planners. */
public final class Dashboard implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(Dashboard.class);
    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration PATIENCE = Duration.ofSeconds(10);

    /** Each transaction's marker takes an offset too. */
    private static final int REPORT_OFFSETS = 2 * Board.REPORTS_KEPT;

    /** The planner takes up to half of the heap, and the page an eighth. */
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8;

    private final Cluster cluster;
    private final Board board;
    private final OutcomeFeed outcomes = new OutcomeFeed();
    private final AtomicLong records = new AtomicLong();
    private @Nullable Thread thread;
    private volatile boolean caughtUp;
    private volatile boolean closing;
    private volatile @Nullable Throwable failure;

    public Dashboard(Cluster cluster) {
        this.cluster = cluster;
        board = new Board(MAX_BYTES, this::readPlan);
    }

    @Override
    public synchronized void start() {
        cluster.ensureTopics(Topic.SCHEDULES, Topic.REJECTS);
        thread = new Thread(this::run, "takt-dashboard");
        thread.setDaemon(true);
        thread.start();
    }

    /** Until it has read the plans that stood at its start, the routes would serve old ones, or none. */
    @Override
    public boolean ready() {
        return caughtUp;
    }

    @Override
    public Set<String> inputs() {
        return Set.of(cluster.topic(Topic.SCHEDULES));
    }

    /** Shows that a long catching up is no stall. */
    @Override
    public Map<String, Number> counters() {
        return Map.of("takt.page.records", records.get());
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public synchronized void close() {
        closing = true;
        if (thread != null) {
            thread.interrupt();
            try {
                thread.join(PATIENCE.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    Board board() {
        return board;
    }

    OutcomeFeed outcomes() {
        return outcomes;
    }

    Cluster cluster() {
        return cluster;
    }

    private void run() {
        try (Consumer<String, byte[]> consumer = cluster.follow(Topic.SCHEDULES)) {
            Map<TopicPartition, Long> standing = consumer.endOffsets(consumer.assignment());
            Tails.add(consumer, cluster.topic(Topic.REJECTS), REPORT_OFFSETS);
            boolean found = Tails.add(consumer, cluster.topic(Topic.OUTCOMES), REPORT_OFFSETS);
            outcomes.set(found ? OutcomeFeed.State.FOLLOWING : OutcomeFeed.State.UNAVAILABLE);
            while (!closing) {
                caughtUp = caughtUp || Tails.reached(consumer, standing);
                consumer.poll(POLL).forEach(this::show);
            }
        } catch (RuntimeException e) {
            failure = closing ? null : e;
        } finally {
            outcomes.set(OutcomeFeed.State.STOPPED);
        }
    }

    /** Empty if the record has just been compacted away; the page asks again within a second. */
    private Optional<Plan> readPlan(Board.Position position) {
        TopicPartition partition = new TopicPartition(cluster.topic(Topic.SCHEDULES), position.partition());
        try (Consumer<String, byte[]> consumer = cluster.consumer()) {
            consumer.assign(List.of(partition));
            consumer.seek(partition, position.offset());
            return consumer.poll(PATIENCE).records(partition).stream()
                    .filter(record -> record.offset() == position.offset())
                    .findFirst()
                    .map(record -> Plans.read(cluster, record));
        }
    }

    /** A record that someone else wrote to these topics must not take the page down. */
    void show(ConsumerRecord<String, byte[]> record) {
        records.incrementAndGet();
        boolean isPlan = record.topic().equals(cluster.topic(Topic.SCHEDULES));
        try {
            if (record.value() != null && isPlan) {
                board.show(Plans.read(cluster, record), new Board.Position(record.partition(), record.offset()));
            } else if (record.value() != null && record.topic().equals(cluster.topic(Topic.OUTCOMES))) {
                EventOutcome outcome = FlatRecords.read(cluster, EventOutcome.class, record);
                board.show(outcome);
                outcomes.offer(outcome);
            } else if (record.value() != null) {
                board.show(FlatRecords.read(cluster, Reject.class, record));
            } else if (isPlan && record.key() != null) {
                board.forget(record.key());
            }
        } catch (SerializationException | InvalidInputException | RegistryUnavailableException e) {
            if (!closing) {
                LOG.warn(
                        "The page skips {}-{}@{}: {}",
                        record.topic(),
                        record.partition(),
                        record.offset(),
                        Failures.describe(e));
            }
        }
    }
}
