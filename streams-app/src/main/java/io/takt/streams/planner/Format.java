package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanAvro;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.internal.TopicSchemas;
import org.apache.avro.specific.SpecificRecord;

/** How the planner writes a topic that people's programs read. */
enum Format {
    AVRO,
    JSON;

    /** Finds the topic's schema, if this format needs one. */
    void resolve(Cluster cluster, Topic topic) {
        if (this == AVRO) {
            TopicSchemas.resolve(cluster, topic);
        }
    }

    byte[] encode(Cluster cluster, Plan plan) {
        return this == JSON ? PlanJson.write(plan) : cluster.encode(Topic.SCHEDULES, PlanAvro.write(plan));
    }

    /** A reject or an outcome. */
    byte[] encode(Cluster cluster, Topic topic, SpecificRecord record) {
        return this == JSON ? FlatRecords.json(record) : cluster.encode(topic, record);
    }
}
