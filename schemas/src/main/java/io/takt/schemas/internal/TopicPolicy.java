package io.takt.schemas.internal;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Settings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidRequestException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Fits a new topic to what the operator has set, and to what the broker's policy allows. */
public final class TopicPolicy {
    private static final Logger LOG = LoggerFactory.getLogger(TopicPolicy.class);

    /** What Takt can do without, and the values to try before it leaves one to the broker. */
    private static final Map<String, List<Integer>> SECOND_CHOICES = Map.of(
            TopicConfig.MAX_MESSAGE_BYTES_CONFIG, List.of(8 << 20, 4 << 20, 2 << 20),
            TopicConfig.SEGMENT_BYTES_CONFIG, List.of(64 << 20),
            TopicConfig.SEGMENT_MS_CONFIG, List.of());

    /** A blank value leaves the property to the broker. */
    private final Map<String, String> chosen;

    private TopicPolicy(Map<String, String> chosen) {
        if (chosen.containsKey(TopicConfig.CLEANUP_POLICY_CONFIG)) {
            throw new InvalidInputException(
                    "a topics.* setting names cleanup.policy, on which Takt's records depend; remove it");
        }
        this.chosen = chosen;
    }

    /** For the topic with this name after the prefix. */
    public static TopicPolicy of(Settings settings, String topic) {
        Map<String, String> chosen = new HashMap<>(settings.section("topics.config"));
        // An environment variable has no way to write a hyphen.
        chosen.putAll(settings.section("topics." + topic.replace('-', '.') + ".config"));
        return new TopicPolicy(chosen);
    }

    /** For the topics of Kafka Streams, which must keep a record until it has been read. */
    public static TopicPolicy ofPlanner(Settings settings) {
        Map<String, String> chosen = new HashMap<>(settings.section("topics.config"));
        chosen.keySet().removeIf(key -> key.startsWith("retention."));
        chosen.putAll(settings.section("kafka.streams.topic"));
        chosen.remove(TopicConfig.CLEANUP_POLICY_CONFIG);
        return new TopicPolicy(chosen);
    }

    /** Asks the broker without creating anything. If it refuses what cannot yield, the creation will say why. */
    public NewTopic fit(Admin admin, NewTopic topic) {
        Map<String, String> wanted = new TreeMap<>(topic.configs());
        wanted.putAll(chosen);
        wanted.values().removeIf(String::isEmpty);
        if (!refuses(admin, topic, wanted)) {
            return with(topic, wanted);
        }
        Map<String, String> fitted = new TreeMap<>(wanted);
        fitted.keySet().removeIf(key -> SECOND_CHOICES.containsKey(key) && !chosen.containsKey(key));
        wanted.forEach((key, first) -> {
            if (!fitted.containsKey(key)) {
                fitted.put(key, first);
                var others = SECOND_CHOICES.getOrDefault(key, List.of()).iterator();
                while (fitted.containsKey(key) && refuses(admin, topic, fitted)) {
                    fitted.compute(
                            key,
                            (same, refused) -> others.hasNext() ? others.next().toString() : null);
                }
            }
        });
        LOG.info("The broker refuses {} for topic {}; asking for {}", wanted, topic.name(), fitted);
        return with(topic, fitted);
    }

    private static boolean refuses(Admin admin, NewTopic topic, Map<String, String> config) {
        try {
            admin.createTopics(List.of(with(topic, config)), new CreateTopicsOptions().validateOnly(true))
                    .all()
                    .get();
            return false;
        } catch (ExecutionException e) {
            // Subclasses of the second stand for missing rights and for too few brokers.
            return e.getCause() instanceof PolicyViolationException
                    || (e.getCause() != null && e.getCause().getClass() == InvalidConfigurationException.class)
                    || e.getCause() instanceof InvalidRequestException;
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
    }

    private static NewTopic with(NewTopic topic, Map<String, String> config) {
        return new NewTopic(topic.name(), Optional.of(topic.numPartitions()), Optional.of(topic.replicationFactor()))
                .configs(new HashMap<>(config));
    }
}
