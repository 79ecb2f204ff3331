package io.takt.streams.planner;

import static io.takt.streams.planner.internal.JobStore.key;
import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.internal.StoredSettings;
import io.takt.schemas.avro.internal.StoredStarts;
import io.takt.streams.planner.internal.JobStore;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.OpenJob;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.planner.rules.internal.StoredMachines;
import io.takt.streams.planner.rules.internal.StoredState;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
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

/** The state of one shard of lone machines and shops. Open work is in memory, and {@link ClosedJobs} are on disk. */
final class ShardStores {
    static final String MACHINES = "machines";
    static final String JOBS = JobStore.NAME;
    static final String CLOSED = "closed-jobs";

    /** No id is empty. */
    private static final String EXPIRED_REVISION = "";

    /** Short segments are compacted soon, which keeps a restore short. */
    private static final Map<String, String> CHANGELOG =
            Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(32 << 20));

    private final KeyValueStore<String, byte[]> machines;
    private final KeyValueStore<String, byte[]> jobs;
    private final ClosedJobs closed;
    private final InternalCodec<StoredMachine> machineCodec = new InternalCodec<>(StoredMachine.class);
    private final InternalCodec<StoredJob> jobCodec = new InternalCodec<>(StoredJob.class);
    private final InternalCodec<StoredStarts> startsCodec = new InternalCodec<>(StoredStarts.class);
    private final InternalCodec<StoredSettings> settingsCodec = new InternalCodec<>(StoredSettings.class);
    private Map<String, OpenJob> unsavedJobs = new HashMap<>();
    private final Set<String> unsavedStarts = new HashSet<>();

    ShardStores(ProcessingContext context, Duration retention) {
        machines = context.getStateStore(MACHINES);
        jobs = context.getStateStore(JOBS);
        closed = new ClosedJobs(context.getStateStore(CLOSED), retention);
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
    void restore(Moment at, Consumer<ShopState> restored) {
        try (KeyValueIterator<String, byte[]> all = machines.all()) {
            all.forEachRemaining(shop -> {
                if (!shop.key.equals(EXPIRED_REVISION) && shop.key.indexOf(JobStore.SEPARATOR) < 0) {
                    restored.accept(restore(shop.key, machineCodec.decode(shop.value), at));
                }
            });
        }
    }

    private ShopState restore(String shop, StoredMachine stored, Moment at) {
        List<StoredJob> itsJobs = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all = jobs.prefixScan(key(shop, ""), new StringSerializer())) {
            all.forEachRemaining(job -> itsJobs.add(jobCodec.decode(job.value)));
        }
        Map<String, StoredStarts> starts = new HashMap<>();
        Map<String, StoredSettings> settings = new HashMap<>();
        for (KeyValue<String, byte[]> part : parts(shop)) {
            String on = part.key.substring(shop.length() + 1);
            if (on.indexOf(JobStore.SEPARATOR) < 0) {
                starts.put(on, startsCodec.decode(part.value));
            } else {
                settings.put(on.substring(0, on.length() - 1), settingsCodec.decode(part.value));
            }
        }
        return StoredState.restore(shop, stored, new StoredMachines(starts, settings), itsJobs, at);
    }

    /** The starts and settings of a shop's machines. */
    private List<KeyValue<String, byte[]>> parts(String shop) {
        List<KeyValue<String, byte[]>> parts = new ArrayList<>();
        try (KeyValueIterator<String, byte[]> all = machines.prefixScan(key(shop, ""), new StringSerializer())) {
            all.forEachRemaining(parts::add);
        }
        return parts;
    }

    void save(String shop, Effect.SaveSettings save) {
        String on = requireNonNullElse(save.on(), StoredMachines.ALL);
        machines.put(key(shop, on) + JobStore.SEPARATOR, settingsCodec.encode(save.settings()));
    }

    void forget(String shop, String on) {
        unsavedStarts.remove(on);
        if (machines.get(key(shop, on)) != null) {
            machines.put(key(shop, on), null);
        }
    }

    void save(String shop, StoredMachine state) {
        machines.put(shop, machineCodec.encode(state));
    }

    /** A run of events often starts and finishes one job, so jobs and starts are written once, at its {@link #flush}. */
    void saveLater(OpenJob job) {
        unsavedJobs.put(job.id(), job);
    }

    void saveStartsLater(String on) {
        unsavedStarts.add(on);
    }

    /** Must follow each input of a machine, before any input of another. */
    void flush(ShopState shop) {
        unsavedJobs.forEach((id, job) -> jobs.put(key(shop.id(), id), jobCodec.encode(StoredState.write(job))));
        unsavedJobs = new HashMap<>();
        for (String on : unsavedStarts) {
            machines.put(key(shop.id(), on), startsCodec.encode(StoredMachines.starts(shop, on)));
        }
        unsavedStarts.clear();
    }

    void remember(String shop, Effect.Remember kept, Instant now) {
        String key = key(shop, kept.job());
        if (kept.wasOpen()) {
            unsavedJobs.remove(kept.job());
            jobs.put(key, null);
        }
        closed.put(key, kept.history(), now);
    }

    History history(String shop, String job, long recorded) {
        return closed.get(key(shop, job), recorded);
    }

    /** One number outlives all expired machines, so that the revisions of one that comes back still rise. */
    void expire(String shop, long revision) {
        machines.put(shop, null);
        parts(shop).forEach(part -> machines.put(part.key, null));
        machines.put(EXPIRED_REVISION, bytes(Math.max(revision, expiredRevision())));
    }

    long expiredRevision() {
        byte[] revision = machines.get(EXPIRED_REVISION);
        return revision == null ? 0 : ByteBuffer.wrap(revision).getLong();
    }

    void sweep(Instant now) {
        closed.sweep(now);
    }

    private static byte[] bytes(long value) {
        return ByteBuffer.allocate(Long.BYTES).putLong(value).array();
    }
}
