package io.takt.labeler.service;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.labeler.Request;
import io.takt.schemas.Cluster;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.events.SolveRequest;
import java.time.Duration;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Takes one fresh instance from the planner's topic, then rests for an interval and skips whatever came meanwhile. So
 * its work is bounded however busy the shop is.
 */
final class LiveSampler {
    private static final Logger LOG = LoggerFactory.getLogger(LiveSampler.class);

    /** Two snapshots of one queue must not fall on both sides of a split, so a sample shares few jobs with the last. */
    private static final double MOST_SHARED = 0.1;

    private static final int MACHINES_REMEMBERED = 2000;

    /** By machine, the sorted hashes of its last sample's jobs. The oldest sample comes first. */
    private final Map<String, int[]> lastSamples = new LinkedHashMap<>();

    private final Cluster cluster;
    private final Consumer<String, byte[]> instances;
    private final LiveSettings settings;
    private boolean resting;
    private long sampledAt;

    LiveSampler(Cluster cluster, Consumer<String, byte[]> instances, LiveSettings settings) {
        this.cluster = cluster;
        this.instances = instances;
        this.settings = settings;
    }

    /** Does not wait. Call it often, also while it rests, so that the consumer stays in its group. */
    Optional<Instance> poll() {
        if (resting && Duration.ofNanos(System.nanoTime() - sampledAt).compareTo(settings.interval()) >= 0) {
            resting = false;
            instances.seekToEnd(instances.assignment());
            instances.resume(instances.assignment());
        }
        if (resting) {
            instances.pause(instances.assignment());
        }
        for (ConsumerRecord<String, byte[]> record : instances.poll(Duration.ZERO)) {
            Optional<Instance> sample = resting ? Optional.empty() : read(record);
            if (sample.isPresent()) {
                resting = true;
                sampledAt = System.nanoTime();
                return sample;
            }
        }
        return Optional.empty();
    }

    private Optional<Instance> read(ConsumerRecord<String, byte[]> record) {
        if (record.value() == null) {
            return Optional.empty();
        }
        try {
            MachineInstance stored = cluster.decode(MachineInstance.class, record);
            int jobs = stored.getJobs().size();
            return stored.getShop() != null
                            || jobs < settings.minJobs()
                            || jobs > Request.MAX_JOBS
                            || !takeIfNew(stored)
                    ? Optional.empty()
                    : Optional.of(SolveRequest.fromAvro(stored).working());
        } catch (SerializationException | InvalidInputException e) {
            LOG.warn(
                    "Skipped {}-{} at offset {}: {}",
                    record.topic(),
                    record.partition(),
                    record.offset(),
                    e.getMessage());
            return Optional.empty();
        }
    }

    private boolean takeIfNew(MachineInstance instance) {
        String machine = instance.getMachine().toString();
        int[] jobs = instance.getJobs().stream()
                .mapToInt(job -> job.getJob().toString().hashCode())
                .sorted()
                .toArray();
        int[] last = lastSamples.getOrDefault(machine, new int[0]);
        if (Arrays.stream(jobs)
                        .filter(job -> Arrays.binarySearch(last, job) >= 0)
                        .count()
                > MOST_SHARED * jobs.length) {
            return false;
        }
        lastSamples.remove(machine);
        lastSamples.put(machine, jobs);
        if (lastSamples.size() > MACHINES_REMEMBERED) {
            lastSamples.remove(lastSamples.keySet().iterator().next());
        }
        return true;
    }
}
