package io.takt.streams.planner;

import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Lets a processor forward records just before its transaction commits. Kafka Streams has no public hook for that, so
 * this listens to the flush of a cached store, as its own aggregations do. No topology test passes unless it works.
 */
final class BeforeCommit {
    static final String STORE = "before-commit";

    private final KeyValueStore<String, String> store;

    @SuppressWarnings("unchecked") // The store's types are those of builder().
    BeforeCommit(ProcessorContext<?, ?> context, Runnable action) {
        store = context.getStateStore(STORE);
        InternalProcessorContext<?, ?> internal = (InternalProcessorContext<?, ?>) context;
        ProcessorNode<?, ?, ?, ?> owner = internal.currentNode();
        boolean listening = ((CachedStateStore<String, String>) store)
                .setFlushListener(
                        flushed -> {
                            ProcessorNode<?, ?, ?, ?> current = internal.currentNode();
                            internal.setCurrentNode(owner);
                            try {
                                action.run();
                            } finally {
                                internal.setCurrentNode(current);
                            }
                        },
                        false);
        if (!listening) {
            throw new IllegalStateException("this version of Kafka Streams does not report the flush of a cache");
        }
    }

    static StoreBuilder<?> builder() {
        return Stores.keyValueStoreBuilder(Stores.inMemoryKeyValueStore(STORE), Serdes.String(), Serdes.String())
                .withCachingEnabled()
                .withLoggingDisabled();
    }

    /** Has the action run once: before the next commit, or sooner if caches are full or switched off. */
    void request() {
        store.put("", "");
    }
}
