package io.takt.schemas;

import io.takt.core.InvalidInputException;
import io.takt.schemas.registry.RestRegistry;
import io.takt.schemas.registry.SchemaRegistry;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthenticationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;

/**
 * A Kafka cluster and its schema registry, as the settings describe them. It connects to nothing until it is used, and
 * is safe to share between threads. Whoever asks it for a client closes that client.
 */
public final class Cluster implements AutoCloseable {
    private static final Duration FOR_EVER = Duration.ofDays(36_500);
    private static final Duration METADATA_PAUSE = Duration.ofMillis(20);

    private final Settings settings;
    private final String prefix;
    private final ClientProperties properties;
    private final TopicSetup topicSetup;
    private final SchemaRegistry registry;
    private final boolean mayRegister;
    private final boolean operatorSerdes;
    private final Patience patience;
    private final Map<Class<?>, Serde<?>> serdes = new ConcurrentHashMap<>();

    private Cluster(Settings settings, SchemaRegistry registry) {
        GeneratedClasses.trust();
        this.settings = settings;
        this.registry = registry;
        prefix = settings.text("topics.prefix", "takt.");
        if (!prefix.matches("[A-Za-z0-9._-]{1,120}")) {
            throw new InvalidInputException("setting topics.prefix is '" + prefix
                    + "'; it must be at most 120 letters, digits, dots, hyphens and underscores");
        }
        properties = new ClientProperties(settings);
        topicSetup = new TopicSetup(settings);
        mayRegister = settings.flag("registry.register", true);
        operatorSerdes = settings.text(OperatorSerde.SERIALIZER).isPresent()
                || settings.text(OperatorSerde.DESERIALIZER).isPresent();
        patience = new Patience(settings.duration("registry.patience", FOR_EVER));
    }

    public static Cluster of(Settings settings) {
        return new Cluster(settings, new RestRegistry(settings));
    }

    /** Uses the given registry in place of the one that the settings name. */
    public static Cluster of(Settings settings, SchemaRegistry registry) {
        return new Cluster(settings, registry);
    }

    public Settings settings() {
        return settings;
    }

    public String topic(Topic topic) {
        return name(topic.suffix());
    }

    /** A name under the topic prefix, so that two installations on one cluster share no consumer group. */
    public String name(String suffix) {
        return prefix + suffix;
    }

    /** Creates each topic or checks its configuration, and fails with a message that says what to change. */
    public void ensureTopics(Topic... topics) {
        Map<String, Topic> byName = new LinkedHashMap<>();
        for (Topic topic : topics) {
            byName.put(topic(topic), topic);
        }
        Admin admin = admin();
        try {
            topicSetup.ensure(admin, byName);
        } catch (ExecutionException e) {
            throw new IllegalStateException(settings.masker().apply(explain(e)));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    public Map<String, Object> producerProperties() {
        return properties.producer();
    }

    /** Committed records only, from the earliest, with no automatic commits. */
    public Map<String, Object> consumerProperties() {
        return properties.consumer();
    }

    public Map<String, Object> adminProperties() {
        return properties.admin();
    }

    public Map<String, Object> streamsProperties() {
        return properties.streams();
    }

    public Admin admin() {
        return client(() -> Admin.create(adminProperties()));
    }

    public Producer<String, byte[]> producer() {
        return client(
                () -> new KafkaProducer<>(producerProperties(), new StringSerializer(), new ByteArraySerializer()));
    }

    /** A consumer in no group, which is assigned its partitions. */
    public Consumer<String, byte[]> consumer() {
        Map<String, Object> config = consumerProperties();
        config.remove(ConsumerConfig.GROUP_ID_CONFIG);
        return consumer(config);
    }

    /** A member of the group with this name under the topic prefix. */
    public Consumer<String, byte[]> consumer(String group) {
        Map<String, Object> config = consumerProperties();
        config.put(ConsumerConfig.GROUP_ID_CONFIG, name(group));
        if (!"consumer".equalsIgnoreCase(String.valueOf(config.get(ConsumerConfig.GROUP_PROTOCOL_CONFIG)))) {
            // By default a killed member holds its partitions for 45 s. Under the newer protocol the broker decides.
            config.putIfAbsent(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
            config.putIfAbsent(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        }
        return consumer(config);
    }

    /** A consumer in no group, at the beginning of every partition of a topic. */
    public Consumer<String, byte[]> follow(Topic topic) {
        Consumer<String, byte[]> consumer = consumer();
        try {
            List<TopicPartition> partitions = partitions(consumer, topic(topic));
            consumer.assign(partitions);
            consumer.seekToBeginning(partitions);
            return consumer;
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /**
     * A serde for one of the generated records. A bad record makes it throw {@link
     * org.apache.kafka.common.errors.SerializationException}, whose message is the reason. While the registry is down
     * it waits, and throws {@link io.takt.schemas.registry.RegistryUnavailableException} only when {@code
     * registry.patience} runs out or this cluster is closed.
     */
    @SuppressWarnings("unchecked") // Each serde is stored under its own class.
    public <T extends SpecificRecord> Serde<T> serde(Class<T> type) {
        return (Serde<T>) serdes.computeIfAbsent(type, unused -> {
            RegistrySerde<T> own = new RegistrySerde<>(type, registry, mayRegister, patience);
            return operatorSerdes ? new OperatorSerde<>(type, settings, own, patience) : own;
        });
    }

    @SuppressWarnings("unchecked") // An object is an instance of its own class.
    public <T extends SpecificRecord> byte[] encode(Topic topic, T value) {
        return serde((Class<T>) value.getClass()).serializer().serialize(topic(topic), value);
    }

    /** Decodes the value of a record that is not a tombstone. */
    public <T extends SpecificRecord> T decode(Class<T> type, ConsumerRecord<?, byte[]> record) {
        return serde(type).deserializer().deserialize(record.topic(), record.headers(), record.value());
    }

    /** Whether some record is held up by a registry that is down. */
    public boolean waitingForRegistry() {
        return patience.waiting();
    }

    /** Stops all waiting for the registry. Serdes still work while it answers, so services can drain afterwards. */
    @Override
    public void close() {
        patience.end();
    }

    private Consumer<String, byte[]> consumer(Map<String, Object> config) {
        return client(() -> new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer()));
    }

    /** Brokers learn of a new topic a moment after its creation is confirmed. */
    private List<TopicPartition> partitions(Consumer<?, ?> consumer, String topic) {
        long began = System.nanoTime();
        do {
            var partitions = consumer.partitionsFor(topic, topicSetup.timeout());
            if (!partitions.isEmpty()) {
                return partitions.stream()
                        .map(info -> new TopicPartition(topic, info.partition()))
                        .toList();
            }
            LockSupport.parkNanos(METADATA_PAUSE.toNanos());
        } while (System.nanoTime() - began < topicSetup.timeout().toNanos());
        throw new IllegalStateException("topic " + topic + " does not exist; check topics.prefix, or start a planner");
    }

    /** Drops the cause, which may quote a password. */
    private <C> C client(Supplier<C> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException e) {
            throw new InvalidInputException(
                    "the kafka.* settings cannot be used: " + settings.masker().apply(Failures.describe(e)));
        }
    }

    private String explain(ExecutionException failure) {
        String kafka = "Kafka at " + properties.bootstrapServers();
        if (failure.getCause() instanceof TimeoutException) {
            return kafka + " did not answer within " + Durations.format(topicSetup.timeout())
                    + "; start one with 'takt dev', or check kafka.bootstrap.servers and kafka.security.protocol";
        }
        String verb = failure.getCause() instanceof AuthenticationException ? " refused the login: " : " failed: ";
        return kafka + verb + Failures.describe(failure);
    }
}
