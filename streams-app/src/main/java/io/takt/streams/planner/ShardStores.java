package io.takt.streams.planner;

import static io.takt.streams.planner.internal.JobStore.key;

import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.internal.StoredHistory;
import io.takt.schemas.avro.internal.StoredStarts;
import io.takt.streams.planner.internal.JobStore;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.MachineState;
import io.takt.streams.planner.rules.internal.OpenJob;
import io.takt.streams.planner.rules.internal.StoredHistories;
import io.takt.streams.planner.rules.internal.StoredState;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The state of one shard of machines. Open work is in memory; the histories of closed jobs, which are far more, are on disk. */
final class ShardStores {
    static final String MACHINES = "machines";
    static final String JOBS = JobStore.NAME;
    static final String CLOSED = "closed-jobs";

    /** No id is empty. */
    private static final String EXPIRED_REVISION = "";

    private static final int SWEEP_SIZE = 2000;

    /** Short segments are compacted soon, which keeps a restore short. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(32 << 20));

    private final KeyValueStore<String, byte[]> machines;
    private final KeyValueStore<String, byte[]> jobs;
    private final KeyValueStore<String, byte[]> closed;
    private final InternalCodec<StoredMachine> machineCodec = new InternalCodec<>(StoredMachine.class);
    private final InternalCodec<StoredJob> jobCodec = new InternalCodec<>(StoredJob.class);
    private final InternalCodec<StoredStarts> startsCodec = new InternalCodec<>(StoredStarts.class);
    private final InternalCodec<StoredHistory> historyCodec = new InternalCodec<>(StoredHistory.class);
    private final Duration retention;
    private Map<String, OpenJob> unsavedJobs = new HashMap<>();
    private boolean startsUnsaved;
    private @Nullable String sweptTo;
    private int closedSinceSweep;

    /** No id that the sweep has passed was closed before this. */
    private long oldest = Long.MIN_VALUE;

    ShardStores(ProcessingContext context, Duration retention) {
        machines = context.getStateStore(MACHINES);
        jobs = context.getStateStore(JOBS);
        closed = context.getStateStore(CLOSED);
        this.retention = retention;
    }

    static Set<StoreBuilder<?>> builders() {
        return Set.of(
                builder(Stores.inMemoryKeyValueStore(MACHINES)),
                builder(Stores.inMemoryKeyValueStore(JOBS)),
                builder(Stores.persistentKeyValueStore(CLOSED)));
    }

    private static StoreBuilder<?> builder(KeyValueBytesStoreSupplier store) {
        return Stores.keyValueStoreBuilder(store, Serdes.String(), Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG);
    }

    /** One machine at a time, so that a restore takes no more memory than the machines will. */
    void restore(Moment at, Consumer<MachineState> restored) {
        try (KeyValueIterator<String, byte[]> all = machines.all()) {
            all.forEachRemaining(machine -> {
                if (!machine.key.equals(EXPIRED_REVISION) && machine.key.indexOf(JobStore.SEPARATOR) < 0) {
                    restored.accept(restore(machine.key, machineCodec.decode(machine.value), at));
                }
            });
        }
    }

    private MachineState restore(String machine, StoredMachine stored, Moment at) {
        List<StoredJob> itsJobs = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all = jobs.prefixScan(key(machine, ""), new StringSerializer())) {
            all.forEachRemaining(job -> itsJobs.add(jobCodec.decode(job.value)));
        }
        byte[] starts = machines.get(startsKey(machine));
        return StoredState.restore(machine, stored, starts == null ? null : startsCodec.decode(starts), itsJobs, at);
    }

    void save(String machine, StoredMachine state) {
        machines.put(machine, machineCodec.encode(state));
    }

    /** A run of events often starts and finishes one job, so jobs and starts are written once, at its {@link #flush}. */
    void saveLater(OpenJob job) {
        unsavedJobs.put(job.id(), job);
    }

    void saveStartsLater() {
        startsUnsaved = true;
    }

    /** Must follow each input of a machine, before any input of another. */
    void flush(MachineState machine) {
        unsavedJobs.forEach((id, job) -> jobs.put(key(machine.id(), id), jobCodec.encode(StoredState.write(job))));
        unsavedJobs = new HashMap<>();
        if (startsUnsaved) {
            machines.put(startsKey(machine.id()), startsCodec.encode(StoredState.starts(machine)));
            startsUnsaved = false;
        }
    }

    /** The time of writing comes first, so that the sweep need not decode the rest. */
    void remember(String machine, Effect.Remember kept, Instant now) {
        String key = key(machine, kept.job());
        if (kept.wasOpen()) {
            unsavedJobs.remove(kept.job());
            jobs.put(key, null);
        }
        byte[] history = historyCodec.encode(StoredHistories.write(kept.history()));
        closed.put(
                key,
                ByteBuffer.allocate(Long.BYTES + history.length)
                        .putLong(now.toEpochMilli())
                        .put(history)
                        .array());
        closedSinceSweep++;
    }

    /** The history of a job that is not open, unless it had expired when an event was recorded. */
    History history(String machine, String job, long recorded) {
        byte[] stored = closed.get(key(machine, job));
        History history = stored == null ? History.NONE : decode(stored);
        return recorded - history.lastRecorded() < retention.toMillis() ? history : History.NONE;
    }

    /** Release 0.1 stored only the time of writing, and after it that of a start which had overtaken its submit. */
    private History decode(byte[] stored) {
        ByteBuffer times = ByteBuffer.wrap(stored);
        return switch (stored.length) {
            case Long.BYTES -> History.closed(times.getLong(0));
            case 2 * Long.BYTES -> History.started(times.getLong(Long.BYTES), times.getLong(0));
            default -> StoredHistories.read(historyCodec.decode(Arrays.copyOfRange(stored, Long.BYTES, stored.length)));
        };
    }

    /** One number outlives all expired machines, so that the revisions of one that comes back still rise. */
    void expire(String machine, long revision) {
        machines.put(machine, null);
        machines.put(startsKey(machine), null);
        machines.put(EXPIRED_REVISION, bytes(Math.max(revision, expiredRevision())));
    }

    long expiredRevision() {
        byte[] revision = machines.get(EXPIRED_REVISION);
        return revision == null ? 0 : ByteBuffer.wrap(revision).getLong();
    }

    /**
     * Drops expired ids from the next stretch of the store. It looks at more ids than have come, so it keeps up, and
     * rests between passes until the oldest id expires.
     */
    void sweep(Instant now) {
        int size = SWEEP_SIZE + 2 * closedSinceSweep;
        closedSinceSweep = 0;
        if (sweptTo == null) {
            if (now.toEpochMilli() < oldest + retention.toMillis()) {
                return;
            }
            oldest = now.toEpochMilli();
        }
        List<String> expired = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> rest = closed.range(sweptTo, null)) {
            for (int seen = 0; seen < size && rest.hasNext(); seen++) {
                KeyValue<String, byte[]> entry = rest.next();
                sweptTo = entry.key;
                if (hasExpired(entry.value, now)) {
                    expired.add(entry.key);
                } else {
                    oldest = Math.min(oldest, ByteBuffer.wrap(entry.value).getLong());
                }
            }
            sweptTo = rest.hasNext() ? sweptTo : null;
        }
        expired.forEach(key -> closed.put(key, null));
    }

    private boolean hasExpired(byte[] stored, Instant now) {
        return now.toEpochMilli() - ByteBuffer.wrap(stored).getLong() >= retention.toMillis();
    }

    private static String startsKey(String machine) {
        return key(machine, "");
    }

    private static byte[] bytes(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }
}
