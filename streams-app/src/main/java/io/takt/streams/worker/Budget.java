package io.takt.streams.worker;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.schemas.Settings;
import java.time.Duration;

/**
 * What each solve may use.
 *
 * @param solves how many run at once
 * @param shortest the least time that a solve gets under overload
 */
record Budget(int solves, SolveOptions options, Duration shortest) {
    static Budget of(Settings settings) {
        int solves = settings.integer("worker.solves", 1, 1, 1000);
        int cores = Math.max(1, Runtime.getRuntime().availableProcessors() / solves);
        Duration limit = settings.duration("worker.time.limit", Duration.ofSeconds(1));
        Duration shortest = settings.duration("worker.min.time", Duration.ofMillis(10));
        SolveOptions options = SolveOptions.within(limit)
                .withSeed(whole("worker.seed", settings.text("worker.seed", "0")))
                .withThreads(settings.integer("worker.threads", cores, 1, 1000));
        String work = settings.text("worker.work.limit", "");
        options = work.isEmpty() ? options : options.withWorkLimit(whole("worker.work.limit", work));
        boolean shorten = settings.flag("worker.shorten", true) && shortest.compareTo(limit) < 0;
        return new Budget(solves, options, shorten ? shortest : limit);
    }

    /** More threads gain little in a solve that overload has shortened, and the cores are needed elsewhere. */
    SolveOptions options(Duration limit) {
        boolean shortened = limit.compareTo(options.timeLimit()) < 0;
        return options.withTimeLimit(limit).withThreads(shortened ? (options.threads() + 1) / 2 : options.threads());
    }

    /** Waiting machines share the time limit, so that all are answered within about one. */
    long shareNanos(int waiting) {
        long limit = options.timeLimit().toNanos();
        return waiting == 0 ? limit : Math.max(shortest.toNanos(), limit / (solves + waiting) * solves);
    }

    private static long whole(String key, String text) {
        try {
            return Long.parseLong(text);
        } catch (NumberFormatException e) {
            throw new InvalidInputException("setting " + key + " is '" + text + "'; it must be a whole number", e);
        }
    }
}
