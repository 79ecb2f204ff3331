package io.takt.cli.output.internal;

import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.shop.ShopSlot;
import java.time.Duration;
import java.util.List;
import java.util.Map;

/** What really ran in a replay, and what the same history cost otherwise. */
public record ReplayAnswer(
        ShopProblem problem, List<ShopSlot> slots, String method, Duration elapsed, Map<Baseline, Double> baselines) {
    /** Another way to run the shop. */
    public enum Baseline {
        ACTUAL("actual", "What really happened"),
        FIRST_COME("firstCome", "First come, first served"),
        EARLIEST_DUE("earliestDue", "Earliest due date"),
        WEIGHTED_SHORTEST("weightedShortest", "Weighted shortest job"),
        TUNED_RULE("tunedRule", "A rule tuned with hindsight");

        public final String key;
        public final String title;

        Baseline(String key, String title) {
            this.key = key;
            this.title = title;
        }
    }
}
