package io.takt.labeler;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import java.util.List;

/** A generator of instances: one of the paper's cases, or the varied family. */
public final class Source {
    public static final Source VARIED = new Source("varied", VariedFamily::generate);

    private static final List<Source> CASES = PaperCase.all().stream()
            .map(paperCase -> new Source(
                    "case-" + paperCase.number(), (jobs, recipe, seed) -> special(paperCase, jobs, recipe, seed)))
            .toList();

    private interface Generator {
        Instance generate(int jobs, Recipe recipe, long seed);
    }

    private final String name;
    private final Generator generator;

    private Source(String name, Generator generator) {
        this.name = name;
        this.generator = generator;
    }

    public static Source of(PaperCase paperCase) {
        return CASES.get(paperCase.number() - 1);
    }

    static Source named(String name) {
        if (name.equals(VARIED.name)) {
            return VARIED;
        }
        return CASES.stream()
                .filter(source -> source.name.equals(name))
                .findAny()
                .orElseThrow(() -> new InvalidInputException("source must be case-1 to case-17, or varied"));
    }

    public String name() {
        return name;
    }

    Instance generate(int jobs, Recipe recipe, long seed) {
        return generator.generate(jobs, recipe, seed);
    }

    /** Section 6.2: a power's weight starts α^a times too large, so that it is from 1 to 100 once scaled. */
    private static Instance special(PaperCase paperCase, int jobs, Recipe recipe, long seed) {
        return Instance.of(paperCase.generate(jobs, recipe.maxDuration(), seed).jobs().stream()
                .map(job -> {
                    StandardCost cost = (StandardCost) job.cost();
                    if (cost.exponent() == 1) {
                        return job;
                    }
                    double weight = cost.completionWeight() * Math.pow(recipe.fullScale(), cost.exponent());
                    return new Job(
                            job.id(), job.duration(), job.release(), cost.withCompletion(weight, cost.exponent()));
                })
                .toList());
    }

    @Override
    public String toString() {
        return name;
    }
}
