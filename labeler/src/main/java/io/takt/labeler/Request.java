package io.takt.labeler;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.LabelRequest;
import java.time.Duration;

/** One instance to generate and label. */
public record Request(Source source, int jobs, long seed, Recipe recipe) {
    public static final int MAX_JOBS = 5000;

    private static final int FORMAT_VERSION = 1;

    public Request {
        if (jobs < 1 || jobs > MAX_JOBS) {
            throw new InvalidInputException("jobs is " + jobs + "; it must be from 1 to " + MAX_JOBS);
        }
    }

    public static Request fromAvro(LabelRequest stored) {
        if (stored.getFormatVersion() != FORMAT_VERSION) {
            throw new InvalidInputException("formatVersion is " + stored.getFormatVersion()
                    + ", and this release reads requests of version " + FORMAT_VERSION + "; upgrade Takt");
        }
        Recipe recipe = new Recipe(
                stored.getMaxDuration(),
                Duration.ofMillis(stored.getTimeLimitMs()),
                stored.getTargetGap(),
                stored.getScale(),
                stored.getAugment());
        return new Request(Source.named(stored.getSource().toString()), stored.getJobs(), stored.getSeed(), recipe);
    }

    public LabelRequest toAvro() {
        return new LabelRequest(
                FORMAT_VERSION,
                source.name(),
                jobs,
                seed,
                recipe.maxDuration(),
                Math.max(1, recipe.timeLimit().toMillis()),
                recipe.targetGap(),
                recipe.scale(),
                recipe.augment());
    }

    Instance instance() {
        return source.generate(jobs, recipe, seed);
    }

    /** A request that is handled twice gives the same family both times. */
    String family() {
        return source.name() + "/" + jobs + "x" + recipe.maxDuration() + "/" + Long.toHexString(seed);
    }
}
