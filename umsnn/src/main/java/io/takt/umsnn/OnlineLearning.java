package io.takt.umsnn;

import io.takt.umsnn.Sequencer.Sequence;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Algorithm 1: descends one instance's surrogate cost in the weights of the output module, with Polyak steps. */
final class OnlineLearning {
    /** B: steps without a lower smooth cost, after which the aim is lowered and the sigmoids are sharpened. */
    private static final int PATIENCE = 30;

    /** B stop: steps without a cheaper order, after which learning ends. */
    private static final int STOP_PATIENCE = 300;

    /** ε, φ0 and Δφ. The paper's 0.02, 0.5 and 0.1 suit a start 3% from optimal, and overshoot from one within 1%. */
    private static final double FIRST_AMBITION = 0.002;

    private static final double FIRST_SHARPNESS = 2;
    private static final double SHARPNESS_STEP = 0.5;

    private final Jobs jobs;
    private final PrivateHead head;
    private final Speed speed;

    private @Nullable Sequence best;
    private double sharpness = FIRST_SHARPNESS;

    /** λ: how far below the lowest surrogate cost each step aims. */
    private double ambition;

    private double surrogateCost;
    private double lowestSurrogateCost = Double.POSITIVE_INFINITY;
    private int stepsSinceLowest;
    private int stepsSinceBest;

    OnlineLearning(Jobs jobs, PrivateHead head, Speed speed) {
        this.speed = speed;
        this.jobs = jobs;
        this.head = head;
    }

    boolean converged() {
        return stepsSinceBest > STOP_PATIENCE;
    }

    /** Takes one step, and returns the best sequence seen so far. */
    Sequence step() {
        long began = System.nanoTime();
        head.step(this::evaluate, this::stepSize);
        speed.measured(jobs.size, System.nanoTime() - began);
        return Objects.requireNonNull(best);
    }

    /** NaN to go on from the best weights, with a lower aim. */
    private double stepSize(double squaredNorm) {
        stepsSinceLowest = surrogateCost < lowestSurrogateCost ? 0 : stepsSinceLowest + 1;
        lowestSurrogateCost = Math.min(lowestSurrogateCost, surrogateCost);
        double size = (surrogateCost - lowestSurrogateCost + ambition) / scale() / squaredNorm;
        if (stepsSinceLowest <= PATIENCE && Float.isFinite((float) (size + squaredNorm))) {
            return size;
        }
        ambition /= 2;
        sharpness += SHARPNESS_STEP;
        // Costs under different sharpness do not compare.
        lowestSurrogateCost = Double.POSITIVE_INFINITY;
        return Double.NaN;
    }

    /** Gradients are relative to this cost, so that any unit of cost fits a float. */
    private double scale() {
        return best == null || best.cost() == 0 ? 1 : Math.abs(best.cost());
    }

    private float[] evaluate(float[] expectedWindows) {
        Outcome outcome = new Outcome(jobs, expectedWindows, head.windows(), sharpness);
        Sequence sequence = outcome.sequence();
        if (best == null) {
            ambition = FIRST_AMBITION * Math.abs(sequence.cost());
        }
        stepsSinceBest++;
        if (best == null || sequence.cost() < best.cost()) {
            best = sequence;
            head.mark();
            stepsSinceBest = 0;
        }
        surrogateCost = outcome.smoothCost();
        return outcome.gradient(1 / scale());
    }
}
