package io.takt.cli.label;

import io.takt.labeler.Recipe;
import java.time.Duration;
import picocli.CommandLine.Option;

/** How each instance is labelled. */
final class RecipeOptions {
    @Option(
            names = "--max-duration",
            paramLabel = "N",
            defaultValue = "5",
            description = "Solve with whole durations from 1 to N (default: 5).")
    private int maxDuration;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            defaultValue = "8s",
            description = "Time for each instance (default: 8s). A limit of 1s or less goes wholly to the search.")
    private Duration timeLimit;

    @Option(
            names = "--target-gap",
            paramLabel = "PERCENT",
            defaultValue = "0.05",
            description = "Skip or stop OR-Tools at this certified gap (default: 0.05); 0 asks for a proof.")
    private double targetPercent;

    @Option(names = "--no-scale", description = "Keep the instance as solved, in place of two stretched copies.")
    private boolean noScale;

    @Option(names = "--no-augment", description = "Add no copies with tighter releases and due dates.")
    private boolean noAugment;

    Recipe recipe() {
        return new Recipe(maxDuration, timeLimit, targetPercent / 100, !noScale, !noAugment);
    }
}
