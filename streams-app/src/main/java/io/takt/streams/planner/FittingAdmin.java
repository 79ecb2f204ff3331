package io.takt.streams.planner;

import io.takt.schemas.internal.TopicPolicy;
import java.util.Collection;
import java.util.Map;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.CreateTopicsResult;
import org.apache.kafka.clients.admin.ForwardingAdmin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.metrics.KafkaMetric;

/** Fits the topics that Kafka Streams creates to the broker's policy. No property keeps it from setting segment.bytes. */
final class FittingAdmin extends ForwardingAdmin {
    private final TopicPolicy policy;

    FittingAdmin(Map<String, Object> config, TopicPolicy policy) {
        super(config);
        this.policy = policy;
    }

    @Override
    public CreateTopicsResult createTopics(Collection<NewTopic> topics, CreateTopicsOptions options) {
        Collection<NewTopic> fitted = options.shouldValidateOnly()
                ? topics
                : topics.stream().map(topic -> policy.fit(this, topic)).toList();
        return super.createTopics(fitted, options);
    }

    /** The inherited method throws. It would only offer the metrics of Kafka Streams to the broker. */
    @Override
    public void registerMetricForSubscription(KafkaMetric metric) {}

    @Override
    public void unregisterMetricFromSubscription(KafkaMetric metric) {}
}
