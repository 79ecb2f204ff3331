package io.takt.schemas.events;

import io.takt.schemas.Cluster;
import io.takt.schemas.WireFormat;
import io.takt.schemas.avro.MachineSchedule;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Reads the schedules topic, whichever format the planner writes. */
public final class Plans {
    private Plans() {}

    /** The record must have a value. One without says that an idle machine has expired. */
    public static Plan read(Cluster cluster, ConsumerRecord<?, byte[]> record) {
        return !WireFormat.isFramed(record.headers(), record.value())
                ? PlanJson.read(record.value())
                : PlanAvro.read(cluster.decode(MachineSchedule.class, record));
    }
}
