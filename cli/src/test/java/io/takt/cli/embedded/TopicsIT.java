package io.takt.cli.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class TopicsIT {
    private final Cluster cluster = Cluster.of(SharedCluster.settings());

    @Test
    void createdTopicsPassTheirOwnCheckAndCarryALargePlan() throws Exception {
        cluster.ensureTopics(Topic.values());
        cluster.ensureTopics(Topic.values());
        byte[] plan = new byte[5 << 20];
        new Random(1).nextBytes(plan);

        try (var producer = cluster.producer();
                var consumer = cluster.follow(Topic.SCHEDULES)) {
            producer.send(new ProducerRecord<>(cluster.topic(Topic.SCHEDULES), "press", plan))
                    .get();
            var records = await().atMost(Duration.ofMinutes(1))
                    .pollInSameThread()
                    .until(() -> consumer.poll(Duration.ofMillis(200)), found -> !found.isEmpty());

            assertThat(records.iterator().next().value()).isEqualTo(plan);
        }
    }

    @Test
    void aCompactedJobsTopicIsRefused() throws Exception {
        String name = cluster.topic(Topic.JOBS);
        try (Admin admin = cluster.admin()) {
            NewTopic compacted = new NewTopic(name, 1, (short) 1).configs(Map.of("cleanup.policy", "compact"));
            admin.createTopics(List.of(compacted)).all().get();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> admin.listTopics().names().get().contains(name));
        }

        assertThatThrownBy(() -> cluster.ensureTopics(Topic.JOBS))
                .hasMessageContaining(name + " has cleanup.policy=compact")
                .hasMessageContaining("set it to delete");
    }

    @Test
    void missingTopicsAreNamedWhenTaktMayNotCreateThem() {
        Cluster strict = Cluster.of(cluster.settings().with("topics.create", "false"));

        assertThatThrownBy(() -> strict.ensureTopics(Topic.JOBS, Topic.MODELS))
                .hasMessageContaining("topics.create is false")
                .hasMessageContaining(cluster.topic(Topic.MODELS));
    }

    @Test
    void moreReplicasThanBrokersIsExplained() {
        Cluster greedy = Cluster.of(cluster.settings().with("topics.replication", "3"));

        assertThatThrownBy(() -> greedy.ensureTopics(Topic.JOBS)).hasMessageContaining("topics.replication");
    }
}
