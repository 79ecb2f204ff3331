package io.takt.streams.planner;

import org.jspecify.annotations.Nullable;

/** An encoded value and where it goes. No bytes make a tombstone. */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and copying a whole plan would be a waste.
record Outgoing(Route route, byte @Nullable [] bytes) {
    enum Route {
        INBOX,
        INSTANCES,
        SCHEDULES,
        REJECTS
    }
}
