package io.takt.streams.worker.internal;

import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.OwnForesight;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.schemas.Failures;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.internal.HistoryExample;
import io.takt.schemas.internal.JobLog;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps each shop's latest jobs in memory, and has {@link OwnForesight} learn from them. Safe to share between threads. */
public final class OnlineForesight implements AutoCloseable {
    /** Every shop gets the model's head as it is. */
    public static final OnlineForesight OFF = new OnlineForesight(0, null);

    private static final Logger LOG = LoggerFactory.getLogger(OnlineForesight.class);
    private static final int JOBS_KEPT = 2 * OwnForesight.STRETCH;

    /** In the background, learning rests this many times as long as it has worked. */
    private static final int REST = 9;

    /** When there is no room for another shop, one that has had no news for this long gives up its own. */
    private static final long SILENCE_NANOS = Duration.ofDays(7).toNanos();

    private static final class Followed {
        final JobLog log;
        OwnForesight own;
        int newJobs;
        boolean isWaiting;
        long heardAt;

        Followed(JobLog log, ForesightHead model) {
            this.log = log;
            own = new OwnForesight(model);
        }
    }

    private final int mostShops;
    private final @Nullable ForkJoinPool background;

    /** The longest silent comes first. */
    private final Map<String, Followed> shops = new LinkedHashMap<>();

    private OnlineForesight(int mostShops, @Nullable ForkJoinPool background) {
        this.mostShops = mostShops;
        this.background = background;
    }

    /** Learns before it answers, so that a replay can be repeated. */
    public static OnlineForesight inTurn() {
        return new OnlineForesight(1, null);
    }

    /** Learns on a tenth of one core at most. Parallel streams stay in the pool that they run in. */
    public static OnlineForesight inBackground(int mostShops) {
        return new OnlineForesight(mostShops, new ForkJoinPool(1));
    }

    /** How many shops now get the cheapest plans, as foresight has lost on their history. */
    public synchronized long steppedBack() {
        return shops.values().stream()
                .filter(shop -> shop.own.chosen().isEmpty())
                .count();
    }

    /** Takes in the instance's news, and gives the head to plan it with; empty to plan without foresight. */
    synchronized Optional<ForesightHead> headFor(MachineInstance instance, ForesightHead model) {
        String name = instance.getMachine().toString();
        JobLog.piece(instance).ifPresent(piece -> add(name, piece, model));
        Followed shop = shops.get(name);
        if (shop == null) {
            return Optional.of(model);
        }
        if (!Arrays.equals(shop.own.model().weights(), model.weights())) {
            shop.own = new OwnForesight(model);
        }
        if (shop.newJobs >= OwnForesight.STRETCH && !shop.isWaiting) {
            shop.isWaiting = true;
            if (background == null) {
                tryToLearn(name, shop);
            } else if (!background.isShutdown()) {
                background.execute(() -> learnAndRest(name, shop));
            }
        }
        return shop.own.chosen();
    }

    @Override
    public synchronized void close() {
        if (background != null) {
            background.shutdownNow();
        }
    }

    private void add(String name, HistoryExample piece, ForesightHead model) {
        Followed shop = shops.remove(name);
        if (shop == null && !makeRoom()) {
            return;
        }
        shop = shop == null ? new Followed(new JobLog(piece), model) : shop;
        shop.log.add(piece);
        shop.log.keepLatest(JOBS_KEPT);
        shop.newJobs += piece.getNews().getJobs().size();
        shop.heardAt = System.nanoTime();
        shops.put(name, shop);
    }

    private boolean makeRoom() {
        Iterator<Followed> bySilence = shops.values().iterator();
        if (shops.size() >= mostShops
                && bySilence.hasNext()
                && System.nanoTime() - bySilence.next().heardAt > SILENCE_NANOS) {
            bySilence.remove();
        }
        return shops.size() < mostShops;
    }

    private void learnAndRest(String name, Followed shop) {
        long began = System.nanoTime();
        tryToLearn(name, shop);
        LockSupport.parkNanos(REST * (System.nanoTime() - began));
    }

    private void tryToLearn(String name, Followed shop) {
        try {
            learn(name, shop);
        } catch (RuntimeException e) {
            LOG.warn("Learned nothing from the latest jobs of {}: {}", name, Failures.describe(e));
        }
    }

    private void learn(String name, Followed shop) {
        OwnForesight own;
        ShopHistory latest;
        ShopHistory recent;
        synchronized (this) {
            shop.isWaiting = false;
            shop.newJobs = 0;
            own = shop.own;
            latest = shop.log.history(Math.max(0, shop.log.size() - OwnForesight.STRETCH), shop.log.size());
            recent = shop.log.history(0, shop.log.size());
        }
        boolean foresaw = own.chosen().isPresent();
        own.learn(latest, recent);
        if (background != null && foresaw != own.chosen().isPresent()) {
            LOG.info(
                    foresaw
                            ? "Foresight steps back on {}, as the cheapest plans cost less in replay"
                            : "Foresight returns on {}",
                    name);
        }
    }
}
