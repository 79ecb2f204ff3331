package io.takt.labeler;

import io.takt.core.InvalidInputException;
import java.time.Duration;

/**
 * How to label one instance.
 *
 * @param maxDuration the instance is generated with, or shrunk to, whole durations up to this
 * @param targetGap OR-Tools is skipped or stopped once the certified gap is this share or less; zero asks for a proof
 * @param scale whether to give two stretched copies in place of the instance as solved
 * @param augment whether to add a tightened copy of each
 */
public record Recipe(int maxDuration, Duration timeLimit, double targetGap, boolean scale, boolean augment) {
    /** A labeler must be back at its topic well within the time that its consumer group allows. */
    public static final Duration MAX_TIME_LIMIT = Duration.ofMinutes(10);

    public static final int MAX_DURATION = 1000;

    /** The longest duration in the paper's test instances, which scaling aims for. */
    private static final int SCALED_DURATION = 100;

    public Recipe {
        if (maxDuration < 1 || maxDuration > MAX_DURATION) {
            throw new InvalidInputException("maxDuration is " + maxDuration + "; it must be from 1 to " + MAX_DURATION);
        }
        if (timeLimit.isNegative() || timeLimit.isZero() || timeLimit.compareTo(MAX_TIME_LIMIT) > 0) {
            throw new InvalidInputException("timeLimit must be above zero and at most 10 minutes");
        }
        if (!(targetGap >= 0 && targetGap <= 1)) {
            throw new InvalidInputException("targetGap is " + 100 * targetGap + "%; it must be from 0% to 100%");
        }
    }

    /** The paper's α: 20 for durations up to 5. */
    int fullScale() {
        return Math.max(1, SCALED_DURATION / maxDuration);
    }
}
