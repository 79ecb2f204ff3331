package io.takt.schemas;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;

/** Kafka client properties: Takt's defaults, then {@code kafka.*}, then those for one kind of client. */
final class ClientProperties {
    /** No compression: not every client library can read every codec. */
    private static final Map<String, Object> PRODUCER_DEFAULTS =
            Map.of(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, Topic.MAX_RECORD_BYTES);

    private static final Map<String, Object> CONSUMER_DEFAULTS = Map.of(
            ConsumerConfig.ISOLATION_LEVEL_CONFIG,
            "read_committed",
            ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
            "earliest",
            ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG,
            false,
            ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG,
            false);

    private final Settings settings;
    private final Map<String, Object> common = new HashMap<>();

    ClientProperties(Settings settings) {
        this.settings = settings;
        common.put(CommonClientConfigs.ENABLE_METRICS_PUSH_CONFIG, false);
        common.putAll(settings.section("kafka"));
        common.keySet()
                .removeIf(key -> Stream.of("producer.", "consumer.", "admin.", "streams.")
                        .anyMatch(key::startsWith));
        common.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, bootstrapServers());
    }

    String bootstrapServers() {
        return settings.text("kafka.bootstrap.servers", "127.0.0.1:9092");
    }

    Map<String, Object> producer() {
        return layered(PRODUCER_DEFAULTS, "kafka.producer");
    }

    Map<String, Object> consumer() {
        return layered(CONSUMER_DEFAULTS, "kafka.consumer");
    }

    Map<String, Object> admin() {
        return layered(Map.of(), "kafka.admin");
    }

    /** Kafka Streams passes a property on to its own clients when it carries their prefix. */
    Map<String, Object> streams() {
        Map<String, Object> properties = new HashMap<>(common);
        PRODUCER_DEFAULTS.forEach((key, value) -> properties.put("producer." + key, common.getOrDefault(key, value)));
        for (String client : new String[] {"producer", "consumer", "admin"}) {
            settings.section("kafka." + client).forEach((key, value) -> properties.put(client + "." + key, value));
        }
        properties.putAll(settings.section("kafka.streams"));
        return properties;
    }

    private Map<String, Object> layered(Map<String, Object> defaults, String section) {
        Map<String, Object> properties = new HashMap<>(defaults);
        properties.putAll(common);
        properties.putAll(settings.section(section));
        return properties;
    }
}
