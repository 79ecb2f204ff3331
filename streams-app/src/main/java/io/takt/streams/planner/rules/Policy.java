package io.takt.streams.planner.rules;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import io.takt.schemas.Settings;
import java.time.Duration;

/**
 * The settings that the rules follow.
 *
 * @param minGain what a reshuffle must save, as a share of the cost that an order can still change
 * @param drift how far the shop may fall behind a plan before it is made again
 * @param outageGuess the assumed rest of an outage with no known end
 * @param verbatim final plans are the worker's own answer from a fresh start, even if a rule does better
 * @param foresight workers are told of the recent traffic, and may trade known cost for slack
 */
public record Policy(
        Duration window,
        int windowCount,
        Duration weightUnit,
        Progress progress,
        Duration freeze,
        double minGain,
        Duration revisionInterval,
        Duration solveTimeout,
        Duration drift,
        Duration outageGuess,
        Duration jobRetention,
        Duration machineRetention,
        boolean verbatim,
        boolean foresight) {
    private static final Duration MILLISECOND = Duration.ofMillis(1);
    private static final Duration LONGEST = Duration.ofDays(36_600);

    /** How the planner learns that jobs start and finish. */
    public enum Progress {
        REPORTED,
        ASSUMED
    }

    /** With foresight. */
    public Policy(
            Duration window,
            int windowCount,
            Duration weightUnit,
            Progress progress,
            Duration freeze,
            double minGain,
            Duration revisionInterval,
            Duration solveTimeout,
            Duration drift,
            Duration outageGuess,
            Duration jobRetention,
            Duration machineRetention,
            boolean verbatim) {
        this(
                window,
                windowCount,
                weightUnit,
                progress,
                freeze,
                minGain,
                revisionInterval,
                solveTimeout,
                drift,
                outageGuess,
                jobRetention,
                machineRetention,
                verbatim,
                true);
    }

    public static Policy of(Settings settings) {
        return new Policy(
                duration(settings, "planner.window.time", Duration.ofMillis(200), Duration.ZERO),
                settings.integer("planner.window.count", 1000, 1, Integer.MAX_VALUE),
                duration(settings, "planner.weight.unit", Duration.ofMinutes(1), MILLISECOND),
                settings.choice("planner.progress", Progress.REPORTED),
                duration(settings, "planner.freeze", Duration.ZERO, Duration.ZERO),
                settings.number("planner.min.gain", 0.001, 0, 1),
                duration(settings, "planner.revision.interval", Duration.ofMillis(500), Duration.ZERO),
                duration(settings, "planner.solve.timeout", Duration.ofSeconds(10), MILLISECOND),
                duration(settings, "planner.drift", Duration.ofMinutes(1), MILLISECOND),
                duration(settings, "planner.outage.guess", Duration.ofHours(1), MILLISECOND),
                duration(settings, "planner.job.retention", Duration.ofDays(7), Duration.ZERO),
                duration(settings, "planner.machine.retention", Duration.ofDays(30), MILLISECOND),
                settings.flag("planner.verbatim", false),
                settings.flag("planner.foresight", true));
    }

    private static Duration duration(Settings settings, String key, Duration fallback, Duration least) {
        Duration value = settings.duration(key, fallback);
        if (value.compareTo(least) < 0 || value.compareTo(LONGEST) > 0) {
            throw new InvalidInputException("setting " + key + " is " + Durations.format(value)
                    + "; it must be between " + Durations.format(least) + " and 100 years");
        }
        return Duration.ofMillis(value.toMillis());
    }
}
