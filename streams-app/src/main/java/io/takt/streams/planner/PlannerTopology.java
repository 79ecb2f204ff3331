package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.streams.planner.Outgoing.Route;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;

/**
 * Events and answers are checked, then pass through an inbox partitioned by the machine that they name. So however
 * producers key and partition their records, all that concerns a machine reaches one {@link Shard}.
 */
final class PlannerTopology {
    private static final Serde<Outgoing> OUTGOING =
            Serdes.serdeFrom((topic, value) -> value.bytes(), (topic, bytes) -> new Outgoing(Route.INBOX, bytes));

    private PlannerTopology() {}

    static Topology build(Shared shared) {
        Cluster cluster = shared.cluster();
        StreamsBuilder builder = new StreamsBuilder();
        ShardStores.builders().forEach(builder::addStateStore);
        builder.addStateStore(BeforeCommit.builder());

        KStream<String, Outgoing> events = source(builder, cluster.topic(Topic.JOBS), "events")
                .process(() -> new EventIntake(shared), Named.as("check-events"), BeforeCommit.STORE);
        sink(events, Route.REJECTS, cluster, "malformed");
        sink(events, Route.OUTCOMES, cluster, "intake-outcomes");
        KStream<String, Outgoing> answers = source(builder, cluster.topic(Topic.SOLUTIONS), "answers")
                .process(() -> new AnswerIntake(cluster, shared.room()), Named.as("check-answers"));

        KStream<String, Outgoing> planned = only(events, Route.INBOX, "well-formed")
                .merge(answers, Named.as("inputs"))
                .repartition(Repartitioned.with(Serdes.String(), OUTGOING)
                        .withName("inbox")
                        .withNumberOfPartitions(shared.partitions()))
                .process(
                        () -> new Shard(shared),
                        Named.as("plan"),
                        ShardStores.MACHINES,
                        ShardStores.JOBS,
                        ShardStores.CLOSED);
        sink(planned, Route.SCHEDULES, cluster, "schedules");
        sink(planned, Route.INSTANCES, cluster, "instances");
        sink(planned, Route.REJECTS, cluster, "refused");
        sink(planned, Route.OUTCOMES, cluster, "outcomes");
        return builder.build();
    }

    /** A record may have no timestamp, which would stop the stream. */
    private static KStream<byte[], byte[]> source(StreamsBuilder builder, String topic, String name) {
        return builder.stream(
                topic,
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withTimestampExtractor((record, latest) ->
                                record.timestamp() > 0 ? record.timestamp() : System.currentTimeMillis())
                        .withName(name));
    }

    private static void sink(KStream<String, Outgoing> stream, Route route, Cluster cluster, String name) {
        only(stream, route, name)
                .to(
                        route.topic(cluster),
                        Produced.with(Serdes.String(), OUTGOING).withName(name + "-sink"));
    }

    private static KStream<String, Outgoing> only(KStream<String, Outgoing> stream, Route route, String name) {
        return stream.filter((machine, value) -> value.route() == route, Named.as(name));
    }
}
