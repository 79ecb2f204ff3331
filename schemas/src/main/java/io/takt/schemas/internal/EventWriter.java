package io.takt.schemas.internal;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;

/** Encodes the events of Takt's own commands. */
public final class EventWriter {
    private EventWriter() {}

    /** Avro where that will do, and otherwise JSON. */
    public static byte[] encode(Cluster cluster, Event event) {
        JobEvent record = EventAvro.write(event);
        // Only as text is a time that truly lies early in 1970 not taken for epoch seconds.
        if (EpochUnits.holdsSeconds(record)) {
            return EventJson.write(event);
        }
        try {
            return cluster.encode(Topic.JOBS, record);
        } catch (IllegalStateException refused) {
            // The registry may hold only the released schema, which cannot say these.
            if (record.getType().compareTo(EventType.calendar) > 0 || record.getShop() != null) {
                return EventJson.write(event);
            }
            throw refused;
        }
    }
}
