package io.takt.streams.planner;

import io.takt.schemas.avro.internal.StoredHistory;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.StoredHistories;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.jspecify.annotations.Nullable;

/** The histories of one shard's jobs that are not open. They are far more than the open ones, and so are on disk. */
final class ClosedJobs {
    private static final int SWEEP_SIZE = 2000;

    private final KeyValueStore<String, byte[]> store;
    private final InternalCodec<StoredHistory> codec = new InternalCodec<>(StoredHistory.class);
    private final long retentionMs;
    private final long longestKeptMs;

    /**
     * Every new job is looked for, and RocksDB's Java binding reports a miss by a C++ exception, which took a fifth of
     * the planner's time. Null until a sweep has seen every key.
     */
    private @Nullable KeyFilter stored;

    /** What the sweep under way has passed, and what has come since it began. */
    private @Nullable KeyFilter swept;

    private @Nullable String sweptTo;
    private int closedSinceSweep;

    /** No id that the sweep has passed was closed before this. */
    private long oldest = Long.MIN_VALUE;

    ClosedJobs(KeyValueStore<String, byte[]> store, Duration retention) {
        this.store = store;
        retentionMs = retention.toMillis();
        longestKeptMs = Math.max(retentionMs, History.EARLY_MS);
    }

    /** The time of writing comes first, so that the sweep need not decode the rest. */
    void put(String key, History history, Instant now) {
        byte[] encoded = codec.encode(StoredHistories.write(history));
        store.put(
                key,
                ByteBuffer.allocate(Long.BYTES + encoded.length)
                        .putLong(now.toEpochMilli())
                        .put(encoded)
                        .array());
        if (stored != null) {
            stored.add(key);
        }
        if (swept != null) {
            swept.add(key);
        }
        closedSinceSweep++;
    }

    /** A job's history, unless it had expired when an event was recorded. */
    History get(String key, long recorded) {
        byte[] value = stored == null || stored.mayHold(key) ? store.get(key) : null;
        History history = value == null ? History.NONE : decode(value);
        long keptMs = history.awaitsSubmit() ? longestKeptMs : retentionMs;
        return recorded - history.lastRecorded() < keptMs ? history : History.NONE;
    }

    /**
     * Drops expired ids from the next stretch of the store. It looks at more ids than have come, so it keeps up, and
     * rests between passes until the oldest id expires.
     */
    void sweep(Instant now) {
        int size = SWEEP_SIZE + 2 * closedSinceSweep;
        closedSinceSweep = 0;
        if (swept == null) {
            if (now.toEpochMilli() < oldest + longestKeptMs) {
                return;
            }
            oldest = now.toEpochMilli();
            swept = new KeyFilter();
        }
        List<String> expired = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> rest = store.range(sweptTo, null)) {
            for (int seen = 0; seen < size && rest.hasNext(); seen++) {
                KeyValue<String, byte[]> entry = rest.next();
                sweptTo = entry.key;
                long written = ByteBuffer.wrap(entry.value).getLong();
                if (now.toEpochMilli() - written >= longestKeptMs) {
                    expired.add(entry.key);
                } else {
                    oldest = Math.min(oldest, written);
                    swept.add(entry.key);
                }
            }
            if (!rest.hasNext()) {
                stored = swept;
                swept = null;
                sweptTo = null;
            }
        }
        expired.forEach(key -> store.put(key, null));
    }

    /** Release 0.1 stored only the time of writing, and after it that of a start which had overtaken its submit. */
    private History decode(byte[] value) {
        ByteBuffer times = ByteBuffer.wrap(value);
        return switch (value.length) {
            case Long.BYTES -> History.closed(times.getLong(0));
            case 2 * Long.BYTES -> History.started(times.getLong(Long.BYTES), times.getLong(0));
            default -> StoredHistories.read(codec.decode(Arrays.copyOfRange(value, Long.BYTES, value.length)));
        };
    }
}
