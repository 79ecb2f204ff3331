package io.takt.cli.stack;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.kafka.common.errors.InterruptException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a command and then closes what it opened, last first. Ctrl-C and SIGTERM interrupt the command's thread, so
 * that one thread does all opening and closing, however the command ends.
 */
public final class Lifetime {
    private static final Logger LOG = LoggerFactory.getLogger(Lifetime.class);

    /** Kubernetes and Compose, as Takt configures them, wait 45 s before they kill. */
    private static final Duration LONGEST_SHUTDOWN = Duration.ofSeconds(40);

    private final Thread owner = Thread.currentThread();
    private final Deque<AutoCloseable> opened = new ArrayDeque<>();
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean signalled;
    private boolean closing;

    private Lifetime() {}

    public static void run(Consumer<Lifetime> command) {
        Lifetime lifetime = new Lifetime();
        Thread hook = new Thread(lifetime::stopAndWait, "takt-shutdown");
        Runtime.getRuntime().addShutdownHook(hook);
        try {
            command.accept(lifetime);
        } catch (RuntimeException e) {
            if (!lifetime.signalled && !Thread.currentThread().isInterrupted()) {
                throw e;
            }
        } finally {
            lifetime.closeAll();
            withdraw(hook);
        }
    }

    public <T extends AutoCloseable> T own(T resource) {
        opened.push(resource);
        return resource;
    }

    /** Sleeps, or unwinds the command if it has been told to stop. */
    public void pause(Duration time) {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        // A library may have swallowed the interrupt.
        if (signalled) {
            throw new InterruptException("stopped by a signal");
        }
    }

    private void closeAll() {
        synchronized (this) {
            closing = true;
        }
        // A pending interrupt would cut every orderly close short.
        Thread.interrupted();
        while (!opened.isEmpty()) {
            try {
                opened.pop().close();
            } catch (Exception e) {
                LOG.warn("Could not stop cleanly", e);
            }
        }
        closed.countDown();
    }

    private void stopAndWait() {
        synchronized (this) {
            signalled = true;
            if (!closing) {
                owner.interrupt();
            }
        }
        try {
            if (!closed.await(LONGEST_SHUTDOWN.toMillis(), TimeUnit.MILLISECONDS)) {
                LOG.warn("Gave up waiting for an orderly stop after {} s", LONGEST_SHUTDOWN.toSeconds());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void withdraw(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            LOG.debug("Stopped by a signal");
        }
    }
}
