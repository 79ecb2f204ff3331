package io.takt.schemas.models;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.ModelChunk;
import io.takt.schemas.avro.ModelManifest;
import io.takt.schemas.avro.ModelPromotion;
import io.takt.schemas.avro.ModelRecord;
import java.nio.ByteBuffer;
import java.time.Clock;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;

/**
 * Changes the models topic. Each change is one transaction, and all writers share one transactional id: of two that
 * overlap, the earlier fails as a whole, so no version number is given twice.
 */
public final class ModelWriter {
    /** What a manifest says of a model. */
    public record Description(int format, String preset, String data, Map<String, Double> scores) {}

    private static final int CHUNK_BYTES = 512 << 10;
    private static final Duration TRANSACTION_TIMEOUT = Duration.ofMinutes(5);
    private static final Duration ABORT_WAIT = Duration.ofSeconds(1);

    private final Cluster cluster;
    private final Clock clock;
    private final int keep;

    public ModelWriter(Cluster cluster, Clock clock) {
        this.cluster = cluster;
        this.clock = clock;
        keep = cluster.settings().integer("models.keep", 5, 1, 1000);
    }

    /** Adds a version without promoting it, and returns its number. The same file again keeps the number it has. */
    public int publish(byte[] file, Description description) {
        String sha256 = ModelReader.sha256(file);
        return change((catalog, producer) -> {
            int chunks = 0;
            for (int from = 0; from < file.length; from += CHUNK_BYTES) {
                ByteBuffer bytes = ByteBuffer.wrap(file, from, Math.min(CHUNK_BYTES, file.length - from));
                send(producer, ModelCatalog.chunkKey(sha256, chunks++), new ModelRecord(new ModelChunk(bytes.slice())));
            }
            Optional<ModelManifest> known = catalog.withChecksum(sha256);
            ModelManifest manifest = new ModelManifest(
                    known.map(ModelManifest::getVersion).orElseGet(catalog::nextVersion),
                    description.format(),
                    description.preset(),
                    sha256,
                    file.length,
                    chunks,
                    description.data(),
                    new LinkedHashMap<CharSequence, Double>(description.scores()),
                    known.map(ModelManifest::getPublishedAt).orElseGet(clock::instant));
            record(catalog, producer, ModelCatalog.manifestKey(manifest.getVersion()), new ModelRecord(manifest));
            if (known.isEmpty()) {
                catalog.obsoleteKeys(keep).forEach(key -> send(producer, key, null));
            }
            return manifest.getVersion();
        });
    }

    /**
     * Makes a version the serving one.
     *
     * @param rival the version that it was found to beat; the promotion fails if another one serves by now
     */
    public void promote(int version, int rival) {
        change((catalog, producer) -> {
            if (catalog.serving() != rival) {
                throw new IllegalStateException("version " + catalog.serving() + " was promoted meanwhile; try again");
            }
            if (version != ModelCatalog.BUNDLED) {
                catalog.manifest(version);
            }
            List<Integer> earlier = catalog.lineage().stream()
                    .filter(other -> other != version)
                    .limit(keep)
                    .toList();
            record(catalog, producer, ModelCatalog.SERVING_KEY, new ModelRecord(new ModelPromotion(version, earlier)));
            return version;
        });
    }

    /** Returns to the version that served before, or at last to the bundled one, and gives its number. */
    public int rollBack() {
        return change((catalog, producer) -> {
            if (catalog.lineage().equals(List.of(ModelCatalog.BUNDLED))) {
                throw new InvalidInputException("the bundled model is serving, and there is none to return to");
            }
            List<Integer> rest = Stream.concat(catalog.lineage().stream().skip(1), Stream.of(ModelCatalog.BUNDLED))
                    .distinct()
                    .toList();
            ModelPromotion promotion = new ModelPromotion(rest.get(0), rest.subList(1, rest.size()));
            record(catalog, producer, ModelCatalog.SERVING_KEY, new ModelRecord(promotion));
            return promotion.getVersion();
        });
    }

    private int change(BiFunction<ModelCatalog, Producer<String, byte[]>, Integer> edit) {
        Map<String, Object> config = cluster.producerProperties();
        config.put(ProducerConfig.TRANSACTIONAL_ID_CONFIG, cluster.name("models"));
        config.putIfAbsent(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, (int) TRANSACTION_TIMEOUT.toMillis());
        Producer<String, byte[]> producer =
                new KafkaProducer<>(config, new StringSerializer(), new ByteArraySerializer());
        try (ModelReader reader = new ModelReader(cluster)) {
            producer.initTransactions();
            ModelCatalog catalog = reader.catchUp();
            producer.beginTransaction();
            int result = edit.apply(catalog, producer);
            producer.commitTransaction();
            reader.awaitNews();
            return result;
        } finally {
            // Closing aborts an open transaction, and left to itself takes half a minute over an empty one.
            producer.close(ABORT_WAIT);
        }
    }

    private void record(ModelCatalog catalog, Producer<String, byte[]> producer, String key, ModelRecord value) {
        send(producer, key, value);
        catalog.add(value);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // A failed send makes the commit fail.
    private void send(Producer<String, byte[]> producer, String key, @Nullable ModelRecord value) {
        byte[] bytes = value == null ? null : cluster.encode(Topic.MODELS, value);
        producer.send(new ProducerRecord<>(cluster.topic(Topic.MODELS), 0, key, bytes));
    }
}
