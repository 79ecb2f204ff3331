package io.takt.trainer;

import io.takt.schemas.Settings;
import io.takt.umsnn.Preset;

/**
 * How to train. The defaults are those of section 6.4 of the paper, but for the rate, which follows the preset.
 *
 * @param decay the rate is multiplied by this after each epoch
 * @param patience training stops after this many epochs without a lower validation gap
 */
public record TrainingPlan(int epochs, int batch, double rate, double decay, int patience, int seed) {
    /** Trained weights need a nudge, and a new network's rate would wash out what they know. */
    private static final double FINE_TUNING_RATE = 0.1;

    public static TrainingPlan of(Settings settings, Preset preset, boolean fineTuning) {
        return new TrainingPlan(
                settings.integer("trainer.epochs", 30, 1, 10_000),
                settings.integer("trainer.batch", 8, 1, 1024),
                settings.number("trainer.rate", preset.learningRate() * (fineTuning ? FINE_TUNING_RATE : 1), 1e-9, 1),
                settings.number("trainer.decay", 0.9, 0.01, 1),
                settings.integer("trainer.patience", 2, 1, 10_000),
                seed(settings));
    }

    /** The seed of a new network's weights, and of the order of examples. */
    public static int seed(Settings settings) {
        return settings.integer("trainer.seed", 0, Integer.MIN_VALUE, Integer.MAX_VALUE);
    }
}
