package io.takt.trainer;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * How a candidate fares against the serving model. Each figure is the mean share, in percent, by which it costs more.
 *
 * @param standard its advice, on the paper's 17 cases
 * @param heldOut its advice on held-out examples, if there are any
 * @param replay its foresight, if that differs
 * @param objection why it may not serve; empty if it wins
 */
public record Verdict(double standard, OptionalDouble heldOut, OptionalDouble replay, Optional<String> objection) {
    /** Takes the figures as exact, and as against the bundled model. */
    public Verdict(double standard, OptionalDouble heldOut) {
        this(standard, heldOut, OptionalDouble.empty(), Gate.objection(standard, heldOut));
    }

    /** Whether it has passed the promotion gate. */
    public boolean wins() {
        return objection.isEmpty();
    }

    @Override
    public String toString() {
        List<String> figures = new ArrayList<>();
        if (standard != 0 || replay.isEmpty()) {
            figures.add(String.format(Locale.ROOT, "%+.3f%% on the standard cases", standard));
        }
        heldOut.ifPresent(share -> figures.add(String.format(Locale.ROOT, "%+.3f%% on held-out examples", share)));
        replay.ifPresent(share -> figures.add(String.format(Locale.ROOT, "%+.1f%% in replay", share)));
        return "its cost is " + String.join(" and ", figures)
                + objection.map(why -> ", and " + why).orElse("");
    }
}
