package io.takt.core.foresight.internal;

import io.takt.core.replay.internal.ShopHistory;
import java.util.Collections;
import java.util.Optional;

/**
 * What one shop's own history teaches. Each new stretch of it is first replayed with the model's head, with the shop's
 * tuned copy and without foresight, none of which has seen it. Only then does the copy learn from it. For one thread at
 * a time, but for {@link #chosen}.
 */
public final class OwnForesight {
    /** The jobs of a stretch. A shorter one would hardly get from an empty shop to its usual queue. */
    public static final int STRETCH = 500;

    private static final int PAIRS = 2;
    private static final double RATE = 0.035;

    private final ForesightHead model;
    private final ForesightTraining training;
    private final Evidence forOwn = new Evidence();
    private final Evidence forCheapest = new Evidence();
    private boolean hasLearned;
    private volatile Optional<ForesightHead> chosen;

    public OwnForesight(ForesightHead model) {
        this.model = model;
        training = ForesightTraining.ofMainWeights(model, 0);
        chosen = Optional.of(model);
    }

    public ForesightHead model() {
        return model;
    }

    /** The head to plan with; empty while the cheapest plans do better. */
    public Optional<ForesightHead> chosen() {
        return chosen;
    }

    /**
     * Judges, and then learns.
     *
     * @param latest the jobs that have come since the last call
     * @param recent those and some before them
     */
    public void learn(ShopHistory latest, ShopHistory recent) {
        double byModel = ForesightTraining.cost(model, latest);
        double byOwn = hasLearned ? ForesightTraining.cost(training.head(), latest) : byModel;
        forOwn.add(ForesightTraining.excess(byModel, byOwn, latest));
        forCheapest.add(ForesightTraining.excess(byModel, ForesightTraining.cost(null, latest), latest));
        training.step(Collections.nCopies(PAIRS, recent), RATE);
        hasLearned = true;
        if (forCheapest.strength() > forOwn.strength()) {
            chosen = Optional.empty();
        } else {
            chosen = Optional.of(forOwn.strength() > 0 ? training.head() : model);
        }
    }

    /** Fading sums of the shares that some way to plan has saved on the model's head. */
    private static final class Evidence {
        private static final double MEMORY = 0.75;

        /** So that the past cannot outweigh a change for long. */
        private static final double MOST_FOR_A_STRETCH = 0.15;

        /** Less than this is not worth a change. */
        private static final double LEAST = 0.03;

        /** Above one, so a single stretch is never enough, and two must both have saved. */
        private static final double TIMES_THE_NOISE = 1.3;

        private double sum;
        private double squares;

        void add(double saved) {
            double counted = Math.max(-MOST_FOR_A_STRETCH, Math.min(MOST_FOR_A_STRETCH, saved));
            sum = MEMORY * sum + counted;
            squares = MEMORY * MEMORY * squares + counted * counted;
        }

        /** Zero while it may be luck. */
        double strength() {
            return sum > Math.max(LEAST, TIMES_THE_NOISE * Math.sqrt(squares)) ? sum : 0;
        }
    }
}
