package io.takt.labeler.service;

import io.takt.labeler.Workload;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Asks the labelers of a cluster for examples. */
public final class LabelRequests {
    private LabelRequests() {}

    /** Publishes the workload's first requests, and returns once Kafka has them all. */
    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failures.
    public static void send(Cluster cluster, Workload workload, int count) {
        cluster.ensureTopics(Topic.LABEL_REQUESTS);
        String topic = cluster.topic(Topic.LABEL_REQUESTS);
        AtomicReference<Exception> failure = new AtomicReference<>();
        try (Producer<String, byte[]> producer = cluster.producer()) {
            int partitions = producer.partitionsFor(topic).size();
            for (int index = 0; index < count && failure.get() == null; index++) {
                byte[] value = cluster.encode(
                        Topic.LABEL_REQUESTS, workload.request(index).toAvro());
                // Kafka would put a whole batch of small records on one partition, and so on one labeler.
                producer.send(
                        new ProducerRecord<>(topic, index % partitions, null, value),
                        (stored, error) -> failure.compareAndSet(null, error));
            }
        }
        Exception error = failure.get();
        if (error != null) {
            throw new IllegalStateException(
                    "not every request reached " + topic + ": " + Failures.describe(error), error);
        }
    }
}
