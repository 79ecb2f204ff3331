package io.takt.core.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** The extra threads of one solve. None outlives it, and a failure in one fails the solve. */
public final class Crew implements AutoCloseable {
    private final Thread caller = Thread.currentThread();
    private final List<CompletableFuture<Void>> running = new ArrayList<>();
    private volatile boolean dismissed;

    public void start(Runnable task) {
        running.add(
                CompletableFuture.runAsync(task, Crew::startThread).whenComplete((done, failure) -> dismissed = true));
    }

    private static void startThread(Runnable task) {
        Thread thread = new Thread(task, "takt-search");
        thread.setDaemon(true);
        thread.start();
    }

    /** True once any thread has ended, or the caller has been interrupted. */
    public boolean dismissed() {
        return dismissed || caller.isInterrupted();
    }

    @Override
    public void close() {
        dismissed = true;
        try {
            CompletableFuture.allOf(running.toArray(CompletableFuture[]::new)).join();
        } catch (CompletionException wrapped) {
            if (wrapped.getCause() instanceof Error error) {
                throw error;
            }
            throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
        }
    }
}
