package io.takt.cli.soak.internal;

import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.Future;
import java.util.function.Consumer;

/** The kills of one stack. The first strikes its very first start, and the last strikes under load. */
final class Soak {
    /** What all stacks have in common. */
    record Rules(Duration longestWait, Duration readyWithin, int eventsPerSecond) {}

    /** The time to ready of each start that followed a kill and was left to finish. */
    record Result(List<Duration> timesToReady, int killsAtStart, int events) {}

    private static final Duration LONGEST_RUN = Duration.ofSeconds(4);
    private static final Duration PLAN_PATIENCE = Duration.ofMinutes(2);
    private static final int ONE_KILL_AT_START_IN = 3;

    private final DevProcess dev;
    private final Rules rules;
    private final Random random;
    private final Consumer<String> report;
    private final List<Duration> timesToReady = new ArrayList<>();
    private Duration usualStart = Duration.ofSeconds(6);
    private int killsAtStart;

    Soak(DevProcess dev, Rules rules, long seed, Consumer<String> report) {
        this.dev = dev;
        this.rules = rules;
        this.report = report;
        random = new Random(seed);
    }

    Result run(int kills) throws IOException, InterruptedException {
        dev.start();
        killAtStart();
        awaitReady();
        // Events sent while dev is down wait in the producer, however many kills follow each other.
        String day = String.valueOf(Duration.ofDays(1).toMillis());
        try (Cluster cluster = Cluster.of(dev.addresses()
                        .with("kafka.producer.delivery.timeout.ms", day)
                        .with("kafka.producer.max.block.ms", day));
                Ledger ledger = new Ledger(cluster, random.nextLong())) {
            Future<?> stream = ledger.stream(rules.eventsPerSecond());
            for (int left = kills - 1; left > 0; left--) {
                killUnderLoad(ledger);
                for (; left > 2 && random.nextInt(ONE_KILL_AT_START_IN) == 0; left--) {
                    killAtStart();
                }
                awaitReady();
            }
            stream.cancel(false);
            ledger.sendRound();
            ledger.awaitEveryJobPlanned(
                    plan -> plan.isFinal() && !plan.quality().method().equals("rule"), PLAN_PATIENCE);
            ledger.requireNoRejects();
            dev.stop();
            return new Result(timesToReady, killsAtStart, ledger.acknowledged());
        }
    }

    private void killAtStart() throws IOException, InterruptedException {
        boolean ready = dev.awaitReady(upTo(usualStart));
        killsAtStart += ready ? 0 : 1;
        killAndRestart(ready ? "just ready" : "starting");
    }

    /** Without the check first, the kill may strike while the planner catches up. */
    private void killUnderLoad(Ledger ledger) throws IOException, InterruptedException {
        if (random.nextBoolean()) {
            ledger.awaitEveryJobPlanned(plan -> true, PLAN_PATIENCE);
        }
        Thread.sleep(upTo(LONGEST_RUN).toMillis());
        killAndRestart("under load");
    }

    private void killAndRestart(String moment) throws IOException, InterruptedException {
        dev.kill();
        Duration wait = upTo(rules.longestWait());
        report.accept("killed at " + seconds(dev.age()) + ", " + moment + "; waiting " + seconds(wait));
        Thread.sleep(wait.toMillis());
        dev.start();
    }

    private void awaitReady() throws IOException, InterruptedException {
        if (!dev.awaitReady(rules.readyWithin())) {
            throw new IllegalStateException("dev was not ready within " + Durations.format(rules.readyWithin()));
        }
        usualStart = dev.age();
        timesToReady.add(usualStart);
        report.accept("ready in " + seconds(usualStart));
    }

    private Duration upTo(Duration most) {
        return Duration.ofMillis((long) (random.nextDouble() * most.toMillis()));
    }

    static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.1f s", time.toMillis() / 1000.0);
    }
}
