package io.takt.schemas;

import io.takt.schemas.registry.RegistryUnavailableException;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Retries a call while the registry is down: an outage must delay a record, not condemn it. */
final class Patience {
    private static final Logger LOG = LoggerFactory.getLogger(Patience.class);
    private static final long FIRST_PAUSE_MS = 50;
    private static final long LONGEST_PAUSE_MS = 1000;

    private final Duration limit;
    private final CountDownLatch ended = new CountDownLatch(1);
    private final AtomicInteger waiting = new AtomicInteger();

    Patience(Duration limit) {
        this.limit = limit;
    }

    <T> T outlast(Supplier<T> call) {
        try {
            return call.get();
        } catch (RegistryUnavailableException outage) {
            if (waiting.getAndIncrement() == 0 && !limit.isZero()) {
                LOG.warn("Waiting: {}", outage.getMessage());
            }
            try {
                return retry(call, outage);
            } finally {
                waiting.decrementAndGet();
            }
        }
    }

    boolean waiting() {
        return waiting.get() > 0;
    }

    /** Makes every call that waits, now or later, give up. */
    void end() {
        ended.countDown();
    }

    private <T> T retry(Supplier<T> call, RegistryUnavailableException first) {
        long began = System.nanoTime();
        RegistryUnavailableException outage = first;
        long pause = FIRST_PAUSE_MS;
        while (System.nanoTime() - began < limit.toNanos() && rest(pause)) {
            try {
                T result = call.get();
                LOG.info("The schema registry is back");
                return result;
            } catch (RegistryUnavailableException again) {
                outage = again;
                pause = Math.min(2 * pause, LONGEST_PAUSE_MS);
            }
        }
        throw outage;
    }

    private boolean rest(long millis) {
        try {
            return !ended.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
