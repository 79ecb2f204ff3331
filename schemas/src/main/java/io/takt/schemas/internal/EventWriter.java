package io.takt.schemas.internal;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;

/** Encodes the events of Takt's own commands. */
public final class EventWriter {
    private EventWriter() {}

    /** Avro, unless a time truly lies early in 1970: only as text is it not taken for epoch seconds. */
    public static byte[] encode(Cluster cluster, Event event) {
        JobEvent record = EventAvro.write(event);
        return EpochUnits.holdsSeconds(record) ? EventJson.write(event) : cluster.encode(Topic.JOBS, record);
    }
}
