package io.takt.cli.label;

import io.takt.core.InvalidInputException;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.Recipe;
import io.takt.labeler.Source;
import io.takt.labeler.Workload;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** Which instances to generate. */
final class WorkloadOptions {
    @Option(names = "--count", paramLabel = "N", required = true, description = "How many instances.")
    private int count;

    @Option(
            names = "--cases",
            paramLabel = "CASE",
            split = ",",
            defaultValue = "1-17",
            description =
                    "The paper's cases (default: 1-17) or 'varied', taken in turn. Repeat one for a larger share.")
    private List<String> cases;

    @Option(
            names = "--jobs",
            paramLabel = "RANGE",
            defaultValue = "500-700",
            description = "Jobs in each instance, drawn log-uniformly (default: 500-700).")
    private String jobs;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same instances (default: 0).")
    private long seed;

    int count() {
        if (count < 1) {
            throw new InvalidInputException("--count is " + count + "; it must be 1 or more");
        }
        return count;
    }

    Workload workload(Recipe recipe) {
        List<Source> sources = new ArrayList<>();
        for (String name : cases) {
            if (name.equalsIgnoreCase(Source.VARIED.name())) {
                sources.add(Source.VARIED);
            } else {
                Range.parse("--cases", name).values().forEach(number -> sources.add(Source.of(PaperCase.of(number))));
            }
        }
        Range size = Range.parse("--jobs", jobs);
        return new Workload(sources, size.first(), size.last(), seed, recipe);
    }
}
