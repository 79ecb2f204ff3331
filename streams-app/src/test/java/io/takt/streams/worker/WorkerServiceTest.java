package io.takt.streams.worker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.umsnn.Pipeline;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.MockConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetCommitCallback;
import org.apache.kafka.clients.producer.MockProducer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class WorkerServiceTest {
    private static final TopicPartition PARTITION = new TopicPartition("takt.instances", 0);
    private static final Instance JOBS =
            Instance.of(new Job("a", 1, 0, StandardCost.completion(1)), new Job("b", 1, 0, StandardCost.completion(5)));

    private final MeterRegistry meters = new SimpleMeterRegistry();
    private final Instances consumer = new Instances();
    private final MockProducer<String, byte[]> producer =
            new MockProducer<>(true, null, new StringSerializer(), new ByteArraySerializer());
    private final List<SolveOptions> solves = new CopyOnWriteArrayList<>();
    private Cluster cluster;
    private WorkerService worker;
    private long offset;
    private volatile boolean holding;

    @AfterEach
    void close() {
        worker.close();
    }

    @Test
    void solvesFromTheStandingPlanAndAddsTheFixedCostToItsBound() {
        start(Map.of("worker.seed", "42"), this::keepStart);
        ask("press", 7);
        until(() -> !finals().isEmpty());

        Answer answer = finals().get(0);
        assertThat(answer.revision()).isEqualTo(7);
        assertThat(answer.order()).containsExactly("b", "a");
        assertThat(answer.quality().lowerBound()).hasValue(107);
        assertThat(answer.quality().modelVersion())
                .as("the network did not run")
                .isNull();
        assertThat(solves.get(0).seed()).isEqualTo(42);
        assertThat(meters.get("takt.worker.model").tag("version", "3").gauge().value())
                .isEqualTo(1);
    }

    @Test
    void solvesOnlyTheNewestOfAMachineAndSharesTimeAmongThoseWaiting() {
        start(Map.of("worker.time.limit", "3s"), this::keepStart);
        synchronized (consumer) {
            ask("a", 1);
            ask("b", 1);
            ask("a", 2);
            ask("c", 1);
        }
        until(() -> finals().size() == 3);
        assertThat(finals())
                .extracting(answer -> answer.machine() + answer.revision())
                .containsExactly("a2", "b1", "c1");
        assertThat(solves).extracting(options -> options.timeLimit().toMillis()).containsExactly(1000L, 1500L, 3000L);
    }

    @Test
    void machinesThatWaitAreReadTogetherAndTheirAnswersNameTheModel() {
        try (Pipeline pipeline = Pipeline.bundled()) {
            start(Map.of("worker.time.limit", "1m"), pipeline.auto());
            synchronized (consumer) {
                for (int machine = 0; machine < 5; machine++) {
                    ask("m" + machine, 1, PaperCase.of(1).generate(14 + machine, 1), List.of());
                }
                consumer.addRecord(new ConsumerRecord<>(PARTITION.topic(), 0, offset++, "broken", new byte[3]));
            }
            until(() -> finals().size() == 5
                    && meters.get("takt.worker.failures").counter().count() == 1);
        }

        assertThat(meters.get("takt.worker.batched").counter().count()).isEqualTo(5);
        assertThat(finals()).map(answer -> answer.order().size()).containsExactly(14, 15, 16, 17, 18);
        assertThat(finals()).anyMatch(answer -> "3".equals(answer.quality().modelVersion()));
    }

    @Test
    void givesEachMachineItsFullTimeWhenAsked() {
        start(Map.of("worker.shorten", "false"), this::keepStart);
        synchronized (consumer) {
            ask("a", 1);
            ask("b", 1);
        }
        until(() -> finals().size() == 2);
        assertThat(solves).allMatch(options -> options.timeLimit().equals(Duration.ofSeconds(1)));
    }

    @Test
    void aRepeatedRequestLeavesItsSolveAloneAndANewerOneEndsIt() {
        holding = true;
        start(Map.of("worker.shorten", "false"), this::keepStart);
        ask("press", 1);
        until(() -> !answers().isEmpty());
        ask("press", 1);
        int polls = consumer.polls;
        until(() -> consumer.polls > polls + 2);
        assertThat(solves).hasSize(1);

        ask("press", 2);
        until(() -> solves.size() == 2);
        holding = false;
        until(() -> !finals().isEmpty());
        assertThat(finals()).extracting(Answer::revision).containsExactly(2L);
    }

    @Test
    void outlivesAnUnreadableInstanceAndAFailingSolver() {
        start(Map.of(), (instance, options) -> {
            throw new IllegalStateException("broken");
        });
        consumer.addRecord(new ConsumerRecord<>(PARTITION.topic(), 0, offset++, "junk", new byte[] {1, 2}));
        ask("press", 1);
        until(() -> !finals().isEmpty());
        assertThat(finals().get(0).quality().method()).isEqualTo("rule");
        assertThat(meters.get("takt.worker.failures").counter().count()).isEqualTo(2);
    }

    @Test
    void leavesAnUnfinishedSolveToTheNextWorker() {
        start(Map.of(), this::keepStart);
        ask("done", 1);
        until(() -> !finals().isEmpty());
        holding = true;
        ask("unfinished", 1);
        until(() -> solves.size() == 2);
        worker.close();
        assertThat(finals()).extracting(Answer::machine).containsExactly("done");
        assertThat(answers()).extracting(Answer::machine).contains("unfinished");
        assertThat(consumer.committed).isEqualTo(1);
    }

    private Solution keepStart(Instance instance, SolveOptions options) {
        solves.add(options);
        Solution start = new Solution(options.start().orElseThrow(), OptionalDouble.of(7), List.of(), Duration.ZERO);
        options.listener().accept(start);
        while (holding && !options.stop().getAsBoolean()) {
            LockSupport.parkNanos(1_000_000);
        }
        return start;
    }

    private void start(Map<String, String> settings, Solver solver) {
        cluster = Cluster.of(Settings.of(settings), new LocalRegistry());
        worker = new WorkerService(cluster, meters, new Engine(solver, "auto", "3"));
        consumer.updateBeginningOffsets(Map.of(PARTITION, 0L));
        worker.start(consumer, producer);
        consumer.rebalance(List.of(PARTITION));
    }

    private void ask(String machine, long revision) {
        ask(machine, revision, JOBS, List.of(1, 0));
    }

    private void ask(String machine, long revision, Instance jobs, List<Integer> standing) {
        SolveRequest request = new SolveRequest(
                machine, revision, Instant.EPOCH, Duration.ofMinutes(1), WorkCalendar.ALWAYS, 100, jobs, standing);
        byte[] value = cluster.encode(Topic.INSTANCES, request.toAvro());
        consumer.addRecord(new ConsumerRecord<>(PARTITION.topic(), 0, offset++, machine, value));
    }

    private List<Answer> answers() {
        var avro = cluster.serde(MachineSolution.class).deserializer();
        return producer.history().stream()
                .map(record -> Answer.fromAvro(avro.deserialize(record.topic(), record.value())))
                .toList();
    }

    private List<Answer> finals() {
        return answers().stream().filter(Answer::isFinal).toList();
    }

    private static void until(Callable<Boolean> condition) {
        await().atMost(Duration.ofMinutes(1))
                .pollInterval(Duration.ofMillis(10))
                .until(condition);
    }

    /** Kafka's mock, made to wait a little in each poll and to show its commits after it has closed. */
    private static final class Instances extends MockConsumer<String, byte[]> {
        volatile int polls;
        volatile long committed;

        Instances() {
            super("earliest");
        }

        @Override
        public ConsumerRecords<String, byte[]> poll(Duration timeout) {
            LockSupport.parkNanos(2_000_000);
            polls++;
            return super.poll(timeout);
        }

        @Override
        public void commitAsync(Map<TopicPartition, OffsetAndMetadata> offsets, OffsetCommitCallback callback) {
            committed = offsets.get(PARTITION).offset();
        }
    }
}
