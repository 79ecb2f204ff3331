package io.takt.streams.planner;

import io.takt.streams.planner.internal.JobStore;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.ShopState;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Lets another thread have a copy of a shop. Only a shard's own thread may touch its state, so it serves these between inputs. */
final class ShardCopies {
    private final int shards;
    private final Map<Integer, Queue<Wanted>> byShard = new ConcurrentHashMap<>();

    /** @param closed the histories of the jobs that were asked for */
    record Copy(Supplier<ShopState> shop, Map<String, History> closed) {}

    record Wanted(String shop, Set<String> jobs, CompletableFuture<Copy> copy) {}

    ShardCopies(int shards) {
        this.shards = shards;
    }

    /** The queue that a shard of this planner serves, until it {@link #leave}s. */
    Queue<Wanted> join(int shard) {
        Queue<Wanted> queue = new ConcurrentLinkedQueue<>();
        byShard.put(shard, queue);
        return queue;
    }

    void leave(Queue<Wanted> queue) {
        byShard.values().removeIf(queue::equals);
        queue.forEach(wanted -> wanted.copy().cancel(false));
    }

    boolean holds(String shop) {
        return byShard.containsKey(JobStore.shardOf(shop, shards));
    }

    /** It is cancelled if the shard has gone to another planner. */
    CompletableFuture<Copy> of(String shop, Set<String> jobs) {
        CompletableFuture<Copy> copy = new CompletableFuture<>();
        Queue<Wanted> queue = byShard.get(JobStore.shardOf(shop, shards));
        if (queue == null) {
            copy.cancel(false);
        } else {
            queue.add(new Wanted(shop, jobs, copy));
        }
        return copy;
    }
}
