package io.takt.cli.embedded;

import io.takt.cli.embedded.HangingTransactions.Open;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.internals.Topic;
import org.apache.kafka.common.record.internal.ControlRecordType;
import org.apache.kafka.common.record.internal.Record;
import org.apache.kafka.common.record.internal.RecordBatch;
import org.apache.kafka.common.requests.TransactionResult;
import org.apache.kafka.coordinator.transaction.TransactionLog;
import org.apache.kafka.coordinator.transaction.TransactionMetadata;
import org.apache.kafka.coordinator.transaction.TransactionState;
import org.apache.kafka.storage.internals.log.UnifiedLog;

/**
 * How the coordinator ended each producer's last transaction on each partition. That is read from its log, since its
 * memory holds only a producer's latest state, which every restart of the producer replaces.
 */
final class Decisions {
    private record Write(long producer, TopicPartition partition) {}

    private record Epoch(long producer, int epoch) {}

    private final Collection<UnifiedLog> logs;
    private final Map<Write, TransactionResult> ended = new HashMap<>();

    /** By transactional id. */
    private final Map<String, Set<Write>> unfinished = new HashMap<>();

    private final Set<Epoch> committed = new HashSet<>();

    Decisions(Collection<UnifiedLog> logs) {
        this.logs = logs;
        logs.stream()
                .filter(log -> log.topicPartition().topic().equals(Topic.TRANSACTION_STATE_TOPIC_NAME))
                .flatMap(Decisions::batches)
                .forEach(batch -> batch.forEach(this::replay));
    }

    /** Empty if the coordinator has yet to finish the transaction, and so will write its markers itself. */
    Optional<TransactionResult> of(Open open) {
        Write write = new Write(open.producer(), open.partition());
        if (unfinished.values().stream().anyMatch(writes -> writes.contains(write))) {
            return Optional.empty();
        }
        return Optional.of(ended.computeIfAbsent(write, compactedAway -> fromTraces(open)));
    }

    private void replay(Record record) {
        if (!(TransactionLog.read(record.key(), record.value()) instanceof TransactionLog.TxnRecord entry)) {
            return;
        }
        TransactionMetadata state = entry.metadata();
        boolean commit = state.state() == TransactionState.COMPLETE_COMMIT;
        Set<Write> writes = unfinished.computeIfAbsent(entry.transactionId(), id -> new HashSet<>());
        if (commit || state.state() == TransactionState.COMPLETE_ABORT) {
            writes.forEach(write -> ended.put(write, commit ? TransactionResult.COMMIT : TransactionResult.ABORT));
            writes.clear();
        } else {
            state.topicPartitions().forEach(partition -> writes.add(new Write(state.producerId(), partition)));
        }
        if (commit) {
            int bump = state.clientTransactionVersion().supportsEpochBump() ? 1 : 0;
            committed.add(new Epoch(state.producerId(), state.producerEpoch() - bump));
        }
    }

    /**
     * Compaction keeps only a producer's last record. If neither that nor a marker on another partition tells of a
     * commit, no reader has seen any of the transaction, and aborting it everywhere keeps it whole.
     */
    private TransactionResult fromTraces(Open open) {
        boolean commit = committed.contains(new Epoch(open.producer(), open.epoch()))
                || logs.stream().flatMap(Decisions::batches).anyMatch(batch -> commits(batch, open));
        return commit ? TransactionResult.COMMIT : TransactionResult.ABORT;
    }

    /** A marker carries the epoch after that of its transaction's records. */
    private static boolean commits(RecordBatch batch, Open open) {
        return batch.isControlBatch()
                && batch.producerId() == open.producer()
                && batch.producerEpoch() == open.epoch() + 1
                && StreamSupport.stream(batch.spliterator(), false)
                        .anyMatch(marker -> ControlRecordType.parse(marker.key()) == ControlRecordType.COMMIT);
    }

    private static Stream<RecordBatch> batches(UnifiedLog log) {
        return log.logSegments().stream()
                .flatMap(segment -> StreamSupport.stream(segment.log().batches().spliterator(), false));
    }
}
