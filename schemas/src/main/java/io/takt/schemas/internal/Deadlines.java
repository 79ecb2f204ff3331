package io.takt.schemas.internal;

import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.common.TopicPartition;

/** When each step of a service's threads should end. The late ones are its {@link io.takt.schemas.Service#waits}. */
public final class Deadlines {
    private final Map<String, Long> deadlines = new ConcurrentHashMap<>();

    /** The calling thread begins a step that may take this long. Its last one is over. */
    public void step(Duration allowance) {
        deadlines.put(currentThread(), System.nanoTime() + allowance.toNanos());
    }

    /** The calling thread has nothing to do. */
    public void idle() {
        deadlines.remove(currentThread());
    }

    /** Waits for a consumer to join its group, now and at every rebalance. */
    public ConsumerRebalanceListener rebalances(String group) {
        String rebalance = "the rebalance of group " + group;
        deadlines.put(rebalance, System.nanoTime());
        return new ConsumerRebalanceListener() {
            @Override
            public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
                deadlines.putIfAbsent(rebalance, System.nanoTime());
            }

            @Override
            public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
                deadlines.remove(rebalance);
            }
        };
    }

    public Map<String, Long> passed() {
        Map<String, Long> passed = new HashMap<>(deadlines);
        long now = System.nanoTime();
        passed.values().removeIf(deadline -> deadline - now > 0);
        return passed;
    }

    private static String currentThread() {
        return "thread " + Thread.currentThread().getName();
    }
}
