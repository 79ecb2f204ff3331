package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.Outgoing.Route;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.ShopState;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Makes the records that say what became of events: rejects and outcomes. Safe to share between threads. */
final class Reports {
    private static final Logger LOG = LoggerFactory.getLogger(Reports.class);

    // Everything is cut to size, since a failed send stops a transaction.
    private static final int KEY_BYTES = 4 * 1024;
    private static final int VALUE_BYTES = 512 * 1024;
    private static final int REASON_CHARACTERS = 500;

    private final Cluster cluster;
    private final Clock clock;
    private final PlannerMetrics metrics;
    private final RecordRoom room;
    private final Format rejectFormat;
    private final Format outcomeFormat;
    private volatile boolean outcomesOn = true;

    Reports(Cluster cluster, Clock clock, PlannerMetrics metrics, RecordRoom room, Format outcomeFormat) {
        this.cluster = cluster;
        this.clock = clock;
        this.metrics = metrics;
        this.room = room;
        this.outcomeFormat = outcomeFormat;
        rejectFormat = cluster.settings().choice("planner.reject.format", Format.AVRO);
    }

    static @Nullable ByteBuffer key(byte @Nullable [] key) {
        return key == null ? null : ByteBuffer.wrap(key, 0, Math.min(key.length, KEY_BYTES));
    }

    /** Finds the schemas now, and not at the first bad event. A cluster that was set up for 0.1 may have no outcomes. */
    void prepare() {
        rejectFormat.resolve(cluster, Topic.REJECTS);
        try {
            cluster.ensureTopics(Topic.OUTCOMES);
            outcomeFormat.resolve(cluster, Topic.OUTCOMES);
        } catch (IllegalStateException e) {
            outcomesOn = false;
            LOG.warn("Outcomes go only to this log, and submit --wait cannot work: {}", Failures.describe(e));
        }
    }

    /** Tells what became of an event. One that was simply applied, or repeated, is told only if it has an id. */
    void ofEvent(
            InboxEvent event,
            @Nullable String machine,
            Effect.Verdict verdict,
            @Nullable Long revision,
            Consumer<Outgoing> out) {
        String reason = verdict.reason();
        if (reason == null && event.getEventId() == null) {
            return;
        }
        EventOutcome outcome = outcome(verdict.status(), reason, machine, event);
        outcome.setJob(event.getJob().isEmpty() ? null : event.getJob());
        outcome.setEventId(event.getEventId());
        if (verdict.status() == Status.REJECTED) {
            out.accept(reject(outcome, event));
            metrics.rejected();
        } else {
            outcome.setRevision(revision);
        }
        if (verdict.status() != Status.REJECTED || event.getEventId() != null) {
            send(outcome, out);
        }
    }

    void ofJob(Effect.Implied change, ShopState shop, @Nullable InboxEvent cause, Consumer<Outgoing> out) {
        EventOutcome outcome = outcome(change.status(), change.reason(), shop.id(), cause);
        outcome.setJob(change.job());
        outcome.setRevision(shop.coveringRevision());
        send(outcome, out);
    }

    void withheld(String machine, String reason, Consumer<Outgoing> out) {
        LOG.warn("Machine {}: {}", machine, reason);
        send(outcome(Status.WITHHELD, reason, machine, null), out);
    }

    private void send(EventOutcome outcome, Consumer<Outgoing> out) {
        if (Status.isNotice(outcome)) {
            metrics.noticed();
            if (!outcomesOn) {
                LOG.info("Machine {}: {}", outcome.getMachine(), outcome.getReason());
            }
        }
        if (outcomesOn) {
            out.accept(new Outgoing(Route.OUTCOMES, outcomeFormat.encode(cluster, Topic.OUTCOMES, outcome)));
        }
    }

    private EventOutcome outcome(
            Status status, @Nullable String reason, @Nullable String machine, @Nullable InboxEvent cause) {
        EventOutcome outcome = new EventOutcome();
        outcome.setStatus(status.text());
        outcome.setReason(
                reason != null && reason.length() > REASON_CHARACTERS
                        ? reason.substring(0, REASON_CHARACTERS) + "..."
                        : reason);
        outcome.setMachine(machine);
        outcome.setDecidedAt(clock.instant());
        if (cause != null) {
            outcome.setPartition(cause.getPartition());
            outcome.setOffset(cause.getOffset());
        }
        return outcome;
    }

    private Outgoing reject(EventOutcome outcome, InboxEvent event) {
        ByteBuffer value = event.getValue();
        Reject reject = new Reject(
                outcome.getReason(),
                cluster.topic(Topic.JOBS),
                event.getPartition(),
                event.getOffset(),
                outcome.getDecidedAt(),
                outcome.getMachine(),
                outcome.getJob(),
                event.getKey(),
                null,
                value == null ? 0 : value.remaining());
        for (int kept = Math.min(reject.getSize(), VALUE_BYTES); ; kept /= 2) {
            reject.setValue(value == null ? null : value.slice(value.position(), kept));
            byte[] encoded = rejectFormat.encode(cluster, Topic.REJECTS, reject);
            if (kept == 0 || encoded.length <= room.valueBytes(Route.REJECTS)) {
                return new Outgoing(Route.REJECTS, encoded);
            }
        }
    }
}
