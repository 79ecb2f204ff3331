package io.takt.trainer;

import java.util.Arrays;
import java.util.Optional;

/**
 * By how much a candidate costs more than a rival, in percent, over independent trials.
 *
 * @param error the standard error of the mean
 */
record Difference(int trials, double mean, double error) {
    static Difference of(double... each) {
        double mean = Arrays.stream(each).average().orElse(0);
        double squares =
                Arrays.stream(each).map(one -> (one - mean) * (one - mean)).sum();
        return new Difference(
                each.length, mean, each.length < 2 ? 0 : Math.sqrt(squares / (each.length - 1) / each.length));
    }

    /** Two sets of trials that count half each. It has the trials of the smaller. */
    Difference and(Difference other) {
        return new Difference(
                Math.min(trials, other.trials), (mean + other.mean) / 2, Math.hypot(error, other.error) / 2);
    }

    /** Why this is no sure gain; empty if it is one. */
    Optional<String> doubt(int leastTrials, double margin) {
        if (trials < leastTrials) {
            return Optional.of("has had only " + trials + " of the " + leastTrials + " trials needed");
        }
        return mean + 2 * error <= -margin ? Optional.empty() : Optional.of("is not clearly cheaper");
    }
}
