package io.takt.cli.load;

import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Topic;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;

/** The least that an exactly-once Kafka Streams application can do: copy bytes from one topic to another. */
final class PassThrough implements Service {
    private final KafkaStreams streams;

    /** It has the planner's threads and batch size, and Kafka's commit interval, which is the planner's too. */
    PassThrough(Cluster cluster) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(cluster.topic(Topic.JOBS), Consumed.with(Serdes.ByteArray(), Serdes.ByteArray()))
                .to(cluster.topic(Topic.INSTANCES), Produced.with(Serdes.ByteArray(), Serdes.ByteArray()));
        Map<String, Object> properties = cluster.streamsProperties();
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, cluster.name("copy"));
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        properties.putIfAbsent(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG, cluster.settings().integer("planner.threads", 1, 1, 1000));
        properties.putIfAbsent(ProducerConfig.BATCH_SIZE_CONFIG, 128 * 1024);
        streams = new KafkaStreams(builder.build(), new StreamsConfig(properties));
    }

    @Override
    public void start() {
        streams.start();
    }

    @Override
    public boolean ready() {
        return streams.state() == KafkaStreams.State.RUNNING;
    }

    @Override
    public void close() {
        streams.close();
    }
}
