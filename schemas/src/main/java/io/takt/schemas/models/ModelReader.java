package io.takt.schemas.models;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.ModelChunk;
import io.takt.schemas.avro.ModelManifest;
import io.takt.schemas.avro.ModelRecord;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the models topic. It remembers where chunks lie but not their bytes, so its memory stays small. */
public final class ModelReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ModelReader.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PATIENCE = Duration.ofMinutes(1);
    private static final int MAX_MODEL_BYTES = 1 << 30;

    private final Cluster cluster;
    private final Consumer<String, byte[]> consumer;
    private final TopicPartition partition;
    private final ModelCatalog catalog = new ModelCatalog();

    /** The first offset that the catalog has not seen. */
    private long next;

    public ModelReader(Cluster cluster) {
        this.cluster = cluster;
        consumer = cluster.follow(Topic.MODELS);
        // Writers use the first partition alone, because the order of all records matters.
        partition = new TopicPartition(cluster.topic(Topic.MODELS), 0);
        consumer.assign(List.of(partition));
    }

    /** What has been read so far. It changes as this reader reads on. */
    public ModelCatalog catalog() {
        return catalog;
    }

    /** Reads everything that has been published until now. */
    public ModelCatalog catchUp() {
        long end = consumer.endOffsets(List.of(partition)).getOrDefault(partition, 0L);
        long lastNews = System.nanoTime();
        while (next < end) {
            lastNews = poll(POLL) ? System.nanoTime() : checkPatience(lastNews);
        }
        return catalog;
    }

    /** Readers see a commit a moment after it returns. A writer waits for that, so that its next step sees its last. */
    void awaitNews() {
        long began = System.nanoTime();
        while (!poll(POLL)) {
            checkPatience(began);
        }
    }

    /** Waits up to this long for more, and tells whether any came. */
    public boolean poll(Duration wait) {
        ConsumerRecords<String, byte[]> records = consumer.poll(wait);
        try {
            for (ConsumerRecord<String, byte[]> record : records) {
                apply(record);
                next = record.offset() + 1;
            }
        } catch (RuntimeException e) {
            consumer.seek(partition, next);
            throw e;
        }
        next = consumer.position(partition);
        return !records.isEmpty();
    }

    private void apply(ConsumerRecord<String, byte[]> record) {
        String key = String.valueOf(record.key());
        if (record.value() == null) {
            catalog.remove(key);
        } else if (ModelCatalog.isChunk(key)) {
            catalog.addChunk(key, record.offset());
        } else {
            try {
                catalog.add(cluster.decode(ModelRecord.class, record));
            } catch (SerializationException e) {
                LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
            }
        }
    }

    /**
     * A version's model file.
     *
     * @throws InvalidInputException if the version is unknown, incomplete or damaged
     */
    public byte[] fetch(int version) {
        ModelManifest manifest = catalog.manifest(version);
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        Deque<ConsumerRecord<String, byte[]>> fetched = new ArrayDeque<>();
        try {
            for (int index = 0; index < manifest.getChunks() && file.size() < MAX_MODEL_BYTES; index++) {
                Long offset = catalog.offsetOf(
                        ModelCatalog.chunkKey(manifest.getSha256().toString(), index));
                if (offset == null) {
                    throw new InvalidInputException("model version " + version + " lacks chunk " + index);
                }
                if (cluster.decode(ModelRecord.class, recordAt(offset, fetched)).getBody()
                        instanceof ModelChunk chunk) {
                    ByteBuffer buffer = chunk.getBytes();
                    byte[] bytes = new byte[buffer.remaining()];
                    buffer.get(bytes);
                    file.writeBytes(bytes);
                }
            }
        } catch (SerializationException e) {
            throw new InvalidInputException("model version " + version + " has a damaged chunk: " + e.getMessage(), e);
        } finally {
            consumer.seek(partition, next);
        }
        byte[] bytes = file.toByteArray();
        if (!sha256(bytes).contentEquals(manifest.getSha256())) {
            throw new InvalidInputException("model version " + version + " is damaged: its checksum is wrong");
        }
        return bytes;
    }

    private ConsumerRecord<String, byte[]> recordAt(long offset, Deque<ConsumerRecord<String, byte[]>> fetched) {
        if (fetched.isEmpty() || fetched.getFirst().offset() != offset) {
            fetched.clear();
            consumer.seek(partition, offset);
            long began = System.nanoTime();
            while (fetched.isEmpty() && consumer.position(partition) <= offset) {
                checkPatience(began);
                consumer.poll(POLL).forEach(fetched::add);
            }
        }
        if (fetched.isEmpty() || fetched.getFirst().offset() != offset) {
            throw new SerializationException("it has been cleaned up");
        }
        return fetched.removeFirst();
    }

    private long checkPatience(long since) {
        if (System.nanoTime() - since > PATIENCE.toNanos()) {
            throw new TimeoutException("Kafka sent nothing from " + partition.topic() + " for a minute");
        }
        return since;
    }

    static String sha256(byte[] bytes) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }

    @Override
    public void close() {
        consumer.close();
    }
}
