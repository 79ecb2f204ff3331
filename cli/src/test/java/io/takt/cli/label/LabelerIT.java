package io.takt.cli.label;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.Finished;
import io.takt.cli.embedded.SharedCluster;
import io.takt.core.Instance;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.Recipe;
import io.takt.labeler.Source;
import io.takt.labeler.Workload;
import io.takt.labeler.service.LabelRequests;
import io.takt.labeler.service.LabelerService;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.LabelRequest;
import io.takt.schemas.avro.LabeledExample;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.examples.Example;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class LabelerIT {
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Cluster cluster = Cluster.of(SharedCluster.settings()
            .with("labeler.live.interval", "1h")
            .with("kafka.consumer.heartbeat.interval.ms", "100"));

    @AfterEach
    void closeCluster() {
        cluster.close();
    }

    private static Workload workload(int jobs, Duration limit) {
        return new Workload(List.of(Source.of(PaperCase.of(12))), jobs, jobs, 1, new Recipe(5, limit, 0, false, false));
    }

    @Test
    void twoLabelersShareTheRequests() {
        try (LabelerService first = started();
                LabelerService second = started()) {
            awaitMembers(2);

            Finished sent =
                    request("--count=10", "--cases=12", "--jobs=8", "--no-scale", "--no-augment", "--time-limit=2m");

            assertThat(sent.out()).as(sent.err()).contains("label-requests: 10");
            List<LabeledExample> examples = readUntil(Topic.EXAMPLES, LabeledExample.class, read -> read.size() >= 10);
            assertThat(examples).extracting(LabeledExample::getFamily).doesNotHaveDuplicates();
            assertThat(examples).allMatch(example -> Example.fromAvro(example).optimal());
            await().atMost(PATIENCE).until(() -> labelled(first) == 5 && labelled(second) == 5);
        }
    }

    @Test
    void badRequestsAreRejectedAndWorkGoesOn() {
        try (LabelerService labeler = started();
                Producer<String, byte[]> producer = cluster.producer()) {
            LabelRequest tooLarge = workload(8, PATIENCE).request(0).toAvro();
            tooLarge.setJobs(1_000_000);
            String topic = cluster.topic(Topic.LABEL_REQUESTS);
            producer.send(new ProducerRecord<>(topic, 0, null, "nonsense".getBytes(StandardCharsets.UTF_8)));
            producer.send(new ProducerRecord<>(topic, 0, null, null));
            producer.send(new ProducerRecord<>(topic, 0, null, cluster.encode(Topic.LABEL_REQUESTS, tooLarge)));
            producer.flush();
            LabelRequests.send(cluster, workload(8, PATIENCE), 1);

            assertThat(readUntil(Topic.EXAMPLES, LabeledExample.class, read -> !read.isEmpty()))
                    .hasSize(1);
            List<Reject> rejects = readUntil(Topic.REJECTS, Reject.class, read -> read.size() == 3);
            assertThat(StandardCharsets.UTF_8.decode(rejects.get(0).getValue()).toString())
                    .isEqualTo("nonsense");
            assertThat(rejects.get(2).getReason().toString()).contains("jobs is 1000000");
            assertThat(labeler.failure()).isEmpty();
        }
    }

    @Test
    void aRequestInHandAtShutdownIsLeftForAnotherLabeler() throws Exception {
        LabelRequests.send(cluster, workload(8, PATIENCE), 1);
        LabelRequests.send(cluster, workload(2000, Recipe.MAX_TIME_LIMIT), 1);
        LabelerService labeler = started();
        try (labeler) {
            await().atMost(PATIENCE).until(() -> committed() == 1);
        }

        assertThat(labeler.failure()).isEmpty();
        assertThat(labelled(labeler)).isEqualTo(1);
        assertThat(committed()).isEqualTo(1);
    }

    @Test
    void oneLiveInstanceIsSampledInEachInterval() {
        try (LabelerService labeler = started();
                Producer<String, byte[]> producer = cluster.producer()) {
            // A labeler sees only what is published after it has joined.
            await().atMost(PATIENCE).until(() -> {
                publish(producer, new byte[] {1, 2, 3});
                publish(producer, live(3));
                publish(producer, live(12));
                return labelled(labeler) > 0;
            });
            publish(producer, live(13));
            LabelRequests.send(cluster, workload(8, PATIENCE), 2);

            List<LabeledExample> examples = readUntil(
                    Topic.EXAMPLES,
                    LabeledExample.class,
                    read -> read.stream()
                                    .filter(example -> example.getJobs().size() == 8)
                                    .count()
                            == 2);
            assertThat(examples)
                    .filteredOn(example -> example.getSource().toString().equals("live"))
                    .hasSize(4)
                    .allMatch(example -> example.getJobs().size() == 12 && example.getOptimal());
        }
    }

    @Test
    void aQueueThatSharesJobsWithItsLastSampleIsPassedOver() {
        try (Cluster eager = Cluster.of(cluster.settings().with("labeler.live.interval", "1ms"));
                LabelerService labeler = new LabelerService(eager);
                Producer<String, byte[]> producer = cluster.producer()) {
            labeler.start();
            await().atMost(PATIENCE).until(() -> {
                publish(producer, live(12));
                return labelled(labeler) > 0;
            });
            await().atMost(PATIENCE).until(() -> {
                publish(producer, live(13));
                publish(producer, live("lathe", 14));
                return labelled(labeler) > 1;
            });

            assertThat(readUntil(Topic.EXAMPLES, LabeledExample.class, read -> read.size() >= 8))
                    .extracting(example -> example.getJobs().size())
                    .containsOnly(12, 14);
        }
    }

    private Finished request(String... options) {
        Stream<String> connection = Stream.of(
                        "kafka.bootstrap.servers", "registry.url", "topics.prefix", "topics.partitions")
                .map(key -> "--set=" + key + "=" + cluster.settings().text(key).orElseThrow());
        return Finished.takt(Stream.of(Stream.of("labeler", "request"), Stream.of(options), connection)
                .flatMap(part -> part)
                .toArray());
    }

    private LabelerService started() {
        LabelerService labeler = new LabelerService(cluster);
        labeler.start();
        return labeler;
    }

    private static long labelled(LabelerService labeler) {
        return labeler.counters().get("takt.labeler.instances").longValue();
    }

    private byte[] live(int jobs) {
        return live("press", jobs);
    }

    private byte[] live(String machine, int jobs) {
        Instance instance = PaperCase.of(12).generate(jobs, 1);
        SolveRequest request = new SolveRequest(
                machine, 1, Instant.EPOCH, Duration.ofMinutes(1), WorkCalendar.ALWAYS, 0, instance, List.of());
        return cluster.encode(Topic.INSTANCES, request.toAvro());
    }

    private void publish(Producer<String, byte[]> producer, byte[] value) {
        producer.send(new ProducerRecord<>(cluster.topic(Topic.INSTANCES), "press", value));
        producer.flush();
    }

    private long committed() throws Exception {
        try (Admin admin = cluster.admin()) {
            return admin
                    .listConsumerGroupOffsets(cluster.name("labeler"))
                    .partitionsToOffsetAndMetadata()
                    .get()
                    .values()
                    .stream()
                    .mapToLong(position -> position.offset())
                    .sum();
        }
    }

    private void awaitMembers(int count) {
        String group = cluster.name("labeler");
        try (Admin admin = cluster.admin()) {
            await().atMost(PATIENCE)
                    .ignoreExceptions()
                    .until(() -> admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                                    .filter(member -> member.assignment()
                                                    .topicPartitions()
                                                    .size()
                                            == 1)
                                    .count()
                            == count);
        }
    }

    private <T extends SpecificRecord> List<T> readUntil(Topic topic, Class<T> type, Predicate<List<T>> enough) {
        List<T> read = new ArrayList<>();
        try (Consumer<String, byte[]> consumer = cluster.follow(topic)) {
            await().atMost(PATIENCE).pollInSameThread().until(() -> {
                consumer.poll(Duration.ofMillis(50)).forEach(record -> read.add(cluster.decode(type, record)));
                return enough.test(read);
            });
        }
        return read;
    }
}
