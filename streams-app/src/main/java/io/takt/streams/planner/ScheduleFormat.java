package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanAvro;
import io.takt.schemas.events.PlanJson;

/** How plans are written to the schedules topic. */
enum ScheduleFormat {
    AVRO,
    JSON;

    byte[] encode(Cluster cluster, Plan plan) {
        return this == JSON ? PlanJson.write(plan) : cluster.encode(Topic.SCHEDULES, PlanAvro.write(plan));
    }
}
