package io.takt.trainer;

import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.schemas.examples.Example;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Pipeline;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Measures a model by the gap of its advice, in percent. The paper takes the greedy order alone, but that hangs on the
 * peak of each job's chances, and can get worse while the order that solves start from gets better.
 */
public final class Scores {
    /** The key of the mean over all examples. The other keys are sources. */
    public static final String ALL = "all";

    private static final SolveOptions UNHURRIED = SolveOptions.defaults().withWorkLimit(Long.MAX_VALUE);

    /** A best cost near zero would otherwise let one instance decide the mean. */
    private static final double MAX_GAP = 25;

    private static final int MAX_SOURCES = 100;

    private Scores() {}

    /** Mean gaps to the examples' own schedules. */
    static Map<String, Double> of(Model model, Device device, List<Example> examples) {
        double[] costs =
                costs(model, device, examples.stream().map(Example::instance).toList());
        Map<String, DoubleSummaryStatistics> gaps = new TreeMap<>();
        for (int i = 0; i < costs.length; i++) {
            double gap = gap(costs[i], examples.get(i).schedule().cost());
            String source = examples.get(i).source();
            for (String key : gaps.size() < MAX_SOURCES ? List.of(ALL, source) : List.of(ALL)) {
                gaps.computeIfAbsent(key, unused -> new DoubleSummaryStatistics())
                        .accept(gap);
            }
        }
        Map<String, Double> means = new TreeMap<>();
        gaps.forEach((key, statistics) -> means.put(key, statistics.getAverage()));
        return means;
    }

    static double overall(Model model) {
        return model.scores().getOrDefault(ALL, Double.NaN);
    }

    static double[] costs(Model model, Device device, List<Instance> instances) {
        try (Pipeline pipeline = Pipeline.load(model, device)) {
            return instances.stream()
                    .mapToDouble(instance ->
                            pipeline.advice().solve(instance, UNHURRIED).cost())
                    .toArray();
        }
    }

    static double gap(double cost, double reference) {
        return cost == reference ? 0 : Math.min(MAX_GAP, 100 * (cost - reference) / Math.abs(reference));
    }
}
