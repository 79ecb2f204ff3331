package io.takt.schemas;

import io.takt.schemas.internal.TopicPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates the topics that are missing, and checks that the others will not lose data. */
final class TopicSetup {
    private static final Logger LOG = LoggerFactory.getLogger(TopicSetup.class);
    private static final long LEADER_PAUSE_MS = 20;

    private final boolean mayCreate;
    private final int partitions;
    private final int replication;
    private final Duration timeout;
    private final Map<Topic, TopicPolicy> policies = new EnumMap<>(Topic.class);

    TopicSetup(Settings settings) {
        mayCreate = settings.flag("topics.create", true);
        partitions = settings.integer("topics.partitions", 6, 1, 10_000);
        replication = settings.integer("topics.replication", 0, 0, Short.MAX_VALUE);
        timeout = settings.duration("topics.timeout", Duration.ofSeconds(30));
        for (Topic topic : Topic.values()) {
            policies.put(topic, TopicPolicy.of(settings, topic.suffix()));
        }
    }

    Duration timeout() {
        return timeout;
    }

    void ensure(Admin admin, Map<String, Topic> topics) throws ExecutionException, InterruptedException {
        var patience = new ListTopicsOptions().timeoutMs((int) Math.min(Integer.MAX_VALUE, timeout.toMillis()));
        var existing = admin.listTopics(patience).names().get();
        List<NewTopic> missing = new ArrayList<>();
        for (var topic : topics.entrySet()) {
            if (existing.contains(topic.getKey())) {
                check(admin, topic.getKey(), topic.getValue());
            } else {
                missing.add(definition(topic.getKey(), topic.getValue()));
            }
        }
        if (!missing.isEmpty() && !mayCreate) {
            throw new IllegalStateException("these topics do not exist, and topics.create is false: "
                    + String.join(", ", missing.stream().map(NewTopic::name).toList()));
        }
        missing.replaceAll(topic ->
                Objects.requireNonNull(policies.get(topics.get(topic.name()))).fit(admin, topic));
        var creations = admin.createTopics(missing).values();
        Map<TopicPartition, OffsetSpec> created = new HashMap<>();
        for (NewTopic topic : missing) {
            if (awaitCreation(topic.name(), Objects.requireNonNull(creations.get(topic.name())))) {
                IntStream.range(0, topic.numPartitions())
                        .forEach(index -> created.put(new TopicPartition(topic.name(), index), OffsetSpec.latest()));
            }
        }
        awaitLeaders(admin, created);
    }

    /**
     * A leader takes up its partition a moment after the creation is confirmed. A producer whose first batch is refused
     * meanwhile, and whose second is taken, stalls on the gap in its sequence. Only a working leader knows an offset.
     */
    private void awaitLeaders(Admin admin, Map<TopicPartition, OffsetSpec> partitions)
            throws ExecutionException, InterruptedException {
        long began = System.nanoTime();
        while (!partitions.isEmpty()) {
            try {
                admin.listOffsets(partitions).all().get();
                return;
            } catch (ExecutionException e) {
                if (!(e.getCause() instanceof RetriableException) || System.nanoTime() - began > timeout.toNanos()) {
                    throw e;
                }
                Thread.sleep(LEADER_PAUSE_MS);
            }
        }
    }

    private NewTopic definition(String name, Topic topic) {
        Optional<Short> replicas = replication == 0 ? Optional.empty() : Optional.of((short) replication);
        return new NewTopic(name, Optional.of(topic.partitioned() ? partitions : 1), replicas).configs(topic.config());
    }

    /** False if another service created it first. */
    private static boolean awaitCreation(String name, KafkaFuture<Void> creation) throws InterruptedException {
        try {
            creation.get();
            LOG.info("Created topic {}", name);
            return true;
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof TopicExistsException)) {
                throw new IllegalStateException(
                        "cannot create topic " + name + ": " + Failures.describe(e)
                                + "; create it yourself, or check topics.replication, topics.config.* and this user's rights",
                        e);
            }
            return false;
        }
    }

    private static void check(Admin admin, String name, Topic topic) throws ExecutionException, InterruptedException {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, name);
        try {
            Config config = admin.describeConfigs(List.of(resource)).all().get().get(resource);
            if (config != null) {
                checkCleanup(name, topic, config.get(TopicConfig.CLEANUP_POLICY_CONFIG));
                checkSize(name, topic, config.get(TopicConfig.MAX_MESSAGE_BYTES_CONFIG));
            }
        } catch (ExecutionException e) {
            if (!(e.getCause() instanceof AuthorizationException)) {
                throw e;
            }
            LOG.warn("Topic {} is unchecked: this user may not read its configuration", name);
        }
    }

    private static void checkCleanup(String name, Topic topic, ConfigEntry policy) {
        String wanted = topic.compacted() ? TopicConfig.CLEANUP_POLICY_COMPACT : TopicConfig.CLEANUP_POLICY_DELETE;
        if (!wanted.equals(policy.value())) {
            throw new IllegalStateException("topic " + name + " has cleanup.policy=" + policy.value()
                    + ", which would lose records that Takt needs; set it to " + wanted);
        }
    }

    private static void checkSize(String name, Topic topic, ConfigEntry limit) {
        if (topic.holdsWholePlans() && Long.parseLong(limit.value()) < Topic.MAX_RECORD_BYTES) {
            LOG.warn(
                    "Topic {} has max.message.bytes={}, too small for the largest plans; set it to {} if the broker allows",
                    name,
                    limit.value(),
                    Topic.MAX_RECORD_BYTES);
        }
    }
}
