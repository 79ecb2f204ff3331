package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.Reject;
import java.nio.ByteBuffer;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Makes the records of the rejects topic. Everything in them is cut to size, since a failed send stops a transaction. */
final class Rejects {
    private static final int KEY_BYTES = 4 * 1024;
    private static final int VALUE_BYTES = 512 * 1024;
    private static final int REASON_CHARACTERS = 500;

    private final Cluster cluster;
    private final Clock clock;
    private final PlannerMetrics metrics;

    Rejects(Cluster cluster, Clock clock, PlannerMetrics metrics) {
        this.cluster = cluster;
        this.clock = clock;
        this.metrics = metrics;
    }

    static @Nullable ByteBuffer key(byte @Nullable [] key) {
        return key == null ? null : ByteBuffer.wrap(key, 0, Math.min(key.length, KEY_BYTES));
    }

    Outgoing of(@Nullable String machine, InboxEvent input, String reason) {
        Reject reject = new Reject();
        reject.setReason(reason.length() > REASON_CHARACTERS ? reason.substring(0, REASON_CHARACTERS) + "..." : reason);
        reject.setTopic(cluster.topic(Topic.JOBS));
        reject.setPartition(input.getPartition());
        reject.setOffset(input.getOffset());
        reject.setRejectedAt(clock.instant());
        reject.setKey(input.getKey());
        reject.setMachine(machine);
        reject.setJob(input.getType() == EventType.calendar ? null : input.getJob());
        ByteBuffer value = input.getValue();
        if (value != null) {
            reject.setSize(value.remaining());
            reject.setValue(value.slice(0, Math.min(value.remaining(), VALUE_BYTES)));
        }
        Outgoing outgoing = new Outgoing(Outgoing.Route.REJECTS, cluster.encode(Topic.REJECTS, reject));
        metrics.rejected();
        return outgoing;
    }
}
