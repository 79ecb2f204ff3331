package io.takt.streams.quotes.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Header;

/**
 * The records of the quotes topic. A request and its answer share a key, and a header says which is which. They are
 * outside all transactions, since they change nothing.
 */
public final class QuoteRecords {
    private static final String KIND = "kind";

    /** What a record holds: JSON for the first two, and a reason for the others. */
    public enum Kind {
        REQUEST,
        QUOTE,
        REFUSED,
        UNAVAILABLE;

        public boolean isOf(ConsumerRecord<String, byte[]> record) {
            Header kind = record.headers().lastHeader(KIND);
            return record.key() != null
                    && record.value() != null
                    && kind != null
                    && Arrays.equals(kind.value(), name().getBytes(UTF_8));
        }
    }

    private QuoteRecords() {}

    public static ProducerRecord<String, byte[]> of(Cluster cluster, String key, Kind kind, byte[] value) {
        ProducerRecord<String, byte[]> record = new ProducerRecord<>(cluster.topic(Topic.QUOTES), key, value);
        record.headers().add(KIND, kind.name().getBytes(UTF_8));
        return record;
    }
}
