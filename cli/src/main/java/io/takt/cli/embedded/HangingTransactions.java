package io.takt.cli.embedded;

import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import kafka.server.BrokerServer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.EndTransactionMarker;
import org.apache.kafka.common.record.internal.MemoryRecords;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.server.common.RequestLocal;
import org.apache.kafka.storage.internals.log.AppendOrigin;
import org.apache.kafka.storage.internals.log.UnifiedLog;
import org.apache.kafka.storage.internals.log.VerificationGuard;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Ends the transactions that are open on a partition though their coordinator is done with them, as Takt 0.1.0 could
 * leave them. Kafka's admin client can only abort one, which would lose the rest of a transaction that was committed.
 */
final class HangingTransactions {
    private static final Logger LOG = LoggerFactory.getLogger(HangingTransactions.class);

    /** Under this version of the protocol, a marker may carry the producer's current epoch. */
    private static final short TRANSACTION_VERSION = 0;

    /** A transaction on one partition, which has no marker there yet. */
    record Open(TopicPartition partition, long producer, short epoch, int coordinatorEpoch, long firstOffset) {}

    private final BrokerServer broker;

    HangingTransactions(BrokerServer broker) {
        this.broker = broker;
    }

    /** Returns the number of markers that it wrote. */
    int end() throws InterruptedException {
        Set<Open> open = open();
        if (open.isEmpty()) {
            return 0;
        }
        Decisions decisions = new Decisions(broker.logManager().allLogs());
        // The coordinator is at work too. It writes its markers before it records a transaction as complete.
        open.retainAll(open());
        int written = 0;
        for (Open transaction : open) {
            Optional<TransactionResult> result = decisions.of(transaction);
            if (result.isPresent()) {
                KafkaNode.await("the group coordinator to load", () -> mark(transaction, result.get()));
                LOG.warn(
                        "Ended a hanging transaction at offset {} of {}: {}",
                        transaction.firstOffset(),
                        transaction.partition(),
                        result.get() == TransactionResult.COMMIT ? "committed" : "aborted");
                written++;
            }
        }
        return written;
    }

    private Set<Open> open() {
        Set<Open> open = new HashSet<>();
        for (UnifiedLog log : broker.logManager().allLogs()) {
            log.activeProducers().stream()
                    .filter(producer -> producer.currentTxnStartOffset() >= 0)
                    .forEach(producer -> open.add(new Open(
                            log.topicPartition(),
                            producer.producerId(),
                            (short) producer.producerEpoch(),
                            Math.max(0, producer.coordinatorEpoch()),
                            producer.currentTxnStartOffset())));
        }
        return open;
    }

    /** False if it is too early. */
    private boolean mark(Open open, TransactionResult result) {
        if (open.partition().topic().equals(Topic.GROUP_METADATA_TOPIC_NAME)) {
            return markOffsets(open, result);
        }
        ControlRecordType type =
                result == TransactionResult.COMMIT ? ControlRecordType.COMMIT : ControlRecordType.ABORT;
        MemoryRecords marker = MemoryRecords.withEndTransactionMarker(
                open.producer(), open.epoch(), new EndTransactionMarker(type, open.coordinatorEpoch()));
        broker.replicaManager()
                .onlinePartition(open.partition())
                .get()
                .appendRecordsToLeader(
                        marker,
                        AppendOrigin.COORDINATOR,
                        0,
                        RequestLocal.noCaching(),
                        VerificationGuard.SENTINEL,
                        TRANSACTION_VERSION);
        return true;
    }

    /** The group coordinator holds the transaction's offsets in memory too, so the marker must pass through it. */
    private boolean markOffsets(Open open, TransactionResult result) {
        try {
            broker.groupCoordinator()
                    .completeTransaction(
                            open.partition(),
                            open.producer(),
                            open.epoch(),
                            open.coordinatorEpoch(),
                            result,
                            TRANSACTION_VERSION)
                    .join();
            return true;
        } catch (CompletionException | RetriableException e) {
            if (e instanceof RetriableException || e.getCause() instanceof RetriableException) {
                return false;
            }
            throw e;
        }
    }
}
