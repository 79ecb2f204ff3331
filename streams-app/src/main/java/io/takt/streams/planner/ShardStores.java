package io.takt.streams.planner;

import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.streams.planner.rules.Machine;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Snapshots;
import io.takt.streams.planner.rules.Trace;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/** The state of one shard of machines. Open work is in memory; ids of closed jobs, which are far more, are on disk. */
final class ShardStores {
    static final String MACHINES = "machines";
    static final String JOBS = "jobs";
    static final String CLOSED = "closed-jobs";

    /** No id is empty or holds a control character. */
    private static final String EXPIRED_REVISION = "";

    private static final char SEPARATOR = '\0';
    private static final Duration EARLY_START_RETENTION = Duration.ofMinutes(1);
    private static final int SWEEP_SIZE = 2000;

    /** Short segments are compacted soon, which keeps a restore short. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(32 << 20));

    private final KeyValueStore<String, byte[]> machines;
    private final KeyValueStore<String, byte[]> jobs;
    private final KeyValueStore<String, byte[]> closed;
    private final InternalCodec<StoredMachine> machineCodec = new InternalCodec<>(StoredMachine.class);
    private final InternalCodec<StoredJob> jobCodec = new InternalCodec<>(StoredJob.class);
    private final Duration retention;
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

    List<Machine> restore(Moment at) {
        Map<String, List<StoredJob>> jobsByMachine = new HashMap<>();
        try (KeyValueIterator<String, byte[]> all = jobs.all()) {
            all.forEachRemaining(job -> jobsByMachine
                    .computeIfAbsent(job.key.substring(0, job.key.indexOf(SEPARATOR)), id -> new ArrayList<>())
                    .add(jobCodec.decode(job.value)));
        }
        List<Machine> restored = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all = machines.all()) {
            all.forEachRemaining(machine -> {
                if (!machine.key.equals(EXPIRED_REVISION)) {
                    StoredMachine stored = machineCodec.decode(machine.value);
                    List<StoredJob> itsJobs = jobsByMachine.getOrDefault(machine.key, List.of());
                    restored.add(Snapshots.restore(machine.key, stored, itsJobs, at));
                }
            });
        }
        return restored;
    }

    void save(String machine, StoredMachine state) {
        machines.put(machine, machineCodec.encode(state));
    }

    void save(String machine, String job, StoredJob state) {
        jobs.put(key(machine, job), jobCodec.encode(state));
    }

    void close(String machine, String job, Instant now) {
        String key = key(machine, job);
        jobs.put(key, null);
        closed.put(key, bytes(now.toEpochMilli()));
        closedSinceSweep++;
    }

    /** Stored beside the closed jobs, and told from them by a second time. */
    void noteStart(String machine, String job, Instant startedAt, Instant now) {
        ByteBuffer times = ByteBuffer.allocate(2 * Long.BYTES);
        closed.put(
                key(machine, job),
                times.putLong(now.toEpochMilli())
                        .putLong(startedAt.toEpochMilli())
                        .array());
        closedSinceSweep++;
    }

    Trace trace(String machine, String job, Instant now) {
        byte[] times = closed.get(key(machine, job));
        if (times == null || hasExpired(times, now)) {
            return Trace.NONE;
        }
        return times.length == Long.BYTES
                ? Trace.CLOSED
                : new Trace.Started(Instant.ofEpochMilli(ByteBuffer.wrap(times).getLong(Long.BYTES)));
    }

    /** One number outlives all expired machines, so that the revisions of one that comes back still rise. */
    void expire(String machine, long revision) {
        machines.put(machine, null);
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

    private boolean hasExpired(byte[] times, Instant now) {
        Duration kept = times.length == Long.BYTES ? retention : EARLY_START_RETENTION;
        return now.toEpochMilli() - ByteBuffer.wrap(times).getLong() >= kept.toMillis();
    }

    private static String key(String machine, String job) {
        return machine + SEPARATOR + job;
    }

    private static byte[] bytes(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }
}
