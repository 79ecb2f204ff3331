package io.takt.labeler;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.labeler.special.Augmentation;
import io.takt.labeler.special.Scaling;
import io.takt.labeler.special.Shrinking;
import io.takt.schemas.examples.Example;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.UUID;

/** Solves one small instance and multiplies its label. Each call uses one core; calls may run side by side. */
public final class Labeler {
    private final SolveOptions limits;

    /** Every solve keeps to the stop and the work limit of these options. The rest comes from each recipe. */
    public Labeler(SolveOptions limits) {
        this.limits = limits;
    }

    /** One to four examples of one family. */
    public List<Example> label(Request request) {
        return label(request.instance(), request.family(), request.source().name(), request.seed(), request.recipe());
    }

    /** Examples of a real instance, shrunk to the recipe's durations. */
    public List<Example> label(Instance real, String source, Recipe recipe) {
        Instance small = Shrinking.keepingLoad(real, recipe.maxDuration());
        long fingerprint = UUID.nameUUIDFromBytes(small.toString().getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits();
        return label(small, source + "/" + Long.toHexString(fingerprint), source, fingerprint, recipe);
    }

    private List<Example> label(Instance small, String family, String source, long seed, Recipe recipe) {
        SolveOptions options =
                limits.withTimeLimit(recipe.timeLimit()).withSeed(seed).withThreads(1);
        Solution solution = new ExactSolver(recipe.targetGap()).solve(small, options);
        Example solved = new Example(
                family, source, solution.schedule(), solution.lowerBound().orElse(0), 1, false);
        Random random = new Random(seed);
        List<Example> examples = new ArrayList<>();
        for (Example example : scaled(solved, recipe, random)) {
            examples.add(example);
            if (recipe.augment()) {
                Augmentation.tighten(example, random).ifPresent(examples::add);
            }
        }
        return examples;
    }

    private static List<Example> scaled(Example solved, Recipe recipe, Random random) {
        int alpha = recipe.fullScale();
        return recipe.scale() && alpha > 1
                ? List.of(Scaling.stretch(solved, alpha), Scaling.stretch(solved, random.nextInt(1, alpha)))
                : List.of(solved);
    }
}
