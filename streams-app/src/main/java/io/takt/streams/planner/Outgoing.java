package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import org.jspecify.annotations.Nullable;

/** An encoded value and where it goes. No bytes make a tombstone. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying a whole plan would be a waste.
record Outgoing(Route route, byte @Nullable [] bytes) {
    enum Route {
        INBOX,
        INSTANCES,
        SCHEDULES,
        REJECTS,
        OUTCOMES;

        String topic(Cluster cluster) {
            return this == INBOX ? cluster.name("planner-inbox-repartition") : cluster.topic(Topic.valueOf(name()));
        }
    }
}
