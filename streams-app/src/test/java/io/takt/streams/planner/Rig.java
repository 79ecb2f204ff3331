package io.takt.streams.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.core.DispatchRule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.EventOutcome;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.internal.FlatRecords;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.schemas.registry.SchemaRegistry;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.test.TestRecord;

/** The planner's topology under Kafka's test driver, with a clock that moves only when told. */
final class Rig implements AutoCloseable {
    static final Instant START = Instant.parse("2031-03-03T08:00:00Z");

    final Cluster cluster;
    final MeterRegistry meters = new SimpleMeterRegistry();
    final Shared shared;
    final Topology topology;
    final TopologyTestDriver driver;
    private Instant now = START;

    Rig(Path stateDir, Map<String, String> settings) {
        this(stateDir, settings, new LocalRegistry());
    }

    Rig(Path stateDir, Map<String, String> settings, SchemaRegistry registry) {
        cluster = Cluster.of(Settings.of(settings), registry);
        InstantSource source = () -> now;
        Clock clock = source.withZone(ZoneOffset.UTC);
        shared = Shared.of(cluster, meters, clock, false, () -> 0);
        topology = PlannerTopology.build(shared);
        Properties properties = new Properties();
        properties.put(StreamsConfig.STATE_DIR_CONFIG, stateDir.toString());
        properties.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        driver = new TopologyTestDriver(topology, properties, START);
    }

    /** Sends JSON, written with single quotes. */
    void send(String json) {
        send(Topic.JOBS, new TestRecord<>(null, json.replace('\'', '"').getBytes(UTF_8)));
    }

    void send(String json, Instant recorded) {
        send(Topic.JOBS, new TestRecord<>(null, json.replace('\'', '"').getBytes(UTF_8), recorded));
    }

    void send(Topic topic, TestRecord<byte[], byte[]> record) {
        driver.createInputTopic(cluster.topic(topic), new ByteArraySerializer(), new ByteArraySerializer())
                .pipeInput(new TestRecord<>(
                        record.key(),
                        record.value(),
                        record.headers(),
                        requireNonNullElse(record.getRecordTime(), now)));
    }

    void answer(SolveRequest request) {
        Solution solution = new DispatchRule().solve(request.working(), SolveOptions.defaults());
        byte[] value = cluster.encode(
                Topic.SOLUTIONS, Answer.of(request, solution, true, "auto", "3").toAvro());
        send(Topic.SOLUTIONS, new TestRecord<>(null, value));
    }

    /** The stores as a shard that has just started would find them. */
    ShardStores stores() {
        MockProcessorContext<Void, Void> context = new MockProcessorContext<>();
        List.of(ShardStores.MACHINES, ShardStores.JOBS, ShardStores.CLOSED)
                .forEach(name -> context.addStateStore(driver.getKeyValueStore(name)));
        return new ShardStores(context, Duration.ofDays(7));
    }

    void pass(Duration time) {
        now = now.plus(time);
        driver.advanceWallClockTime(time);
    }

    List<ConsumerRecord<String, byte[]>> read(Topic topic) {
        String name = cluster.topic(topic);
        return driver
                .createOutputTopic(name, new StringDeserializer(), new ByteArrayDeserializer())
                .readRecordsToList()
                .stream()
                .map(record -> {
                    var copy = new ConsumerRecord<>(name, 0, 0, record.key(), record.value());
                    record.headers().forEach(copy.headers()::add);
                    return copy;
                })
                .toList();
    }

    List<Plan> plans() {
        return read(Topic.SCHEDULES).stream()
                .map(record -> Plans.read(cluster, record))
                .toList();
    }

    List<SolveRequest> requests() {
        return read(Topic.INSTANCES).stream()
                .map(record -> SolveRequest.fromAvro(cluster.decode(MachineInstance.class, record)))
                .toList();
    }

    List<Reject> rejects() {
        return read(Topic.REJECTS).stream()
                .map(record -> FlatRecords.read(cluster, Reject.class, record))
                .toList();
    }

    List<EventOutcome> outcomes() {
        return read(Topic.OUTCOMES).stream()
                .map(record -> FlatRecords.read(cluster, EventOutcome.class, record))
                .toList();
    }

    @Override
    public void close() {
        driver.close();
    }
}
