package io.takt.trainer;

import io.takt.core.Instance;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.ForesightTraining;
import io.takt.core.foresight.internal.OwnForesight;
import io.takt.core.foresight.internal.TrafficRecipe;
import io.takt.core.generate.PaperCase;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.schemas.examples.Example;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Decides whether a candidate may replace the serving model. A model has two parts, its advice and its foresight. One
 * must be clearly cheaper, and the other no dearer. On work of all kinds, what a part may give up is counted from the
 * bundled model, so that it cannot add up from round to round. All shares are in percent.
 */
record Gate(Model candidate, Model serving, Device device) {
    /** Families of examples, or stretches of history. */
    static final int LEAST_TRIALS = 8;

    private static final double ADVICE_MARGIN = 0.01;
    private static final double ADVICE_ALLOWANCE = 0.25;
    private static final double FORESIGHT_MARGIN = 0.25;
    private static final double FORESIGHT_ALLOWANCE = 5;

    private static final List<Integer> SIZES = List.of(100, 500, 1000);
    private static final int GENERATED_HISTORIES = 16;

    /** Far from any seed that people type, so that these instances are not trained on. */
    private static final long SEED = 0x7A4B_7C0F_FEE5_1DE5L;

    /**
     * How one part fares.
     *
     * @param general on generated work of all kinds
     * @param strays whether it is dearer there than the serving model, and beyond the allowance
     */
    record Part(String name, Difference general, Difference overall, double margin, boolean strays) {
        Optional<String> objection(boolean mustWin) {
            Optional<String> doubt =
                    mustWin || !(overall.mean() <= 0) ? overall.doubt(LEAST_TRIALS, margin) : Optional.empty();
            return (strays ? Optional.of("falls too far behind the bundled model's") : doubt)
                    .map(why -> "its " + name + " " + why);
        }
    }

    /** Neither model may have been trained on the examples or the histories. With no histories, generated ones judge. */
    Verdict judge(List<Example> heldOut, List<ShopHistory> histories) {
        boolean advises = !candidate.hasWeightsOf(serving);
        Optional<Difference> own = advises && !heldOut.isEmpty() ? Optional.of(byFamily(heldOut)) : Optional.empty();
        Optional<Part> advice = advises ? Optional.of(advice(own)) : Optional.empty();
        Optional<Part> foresight = Arrays.equals(candidate.foresight(), serving.foresight())
                ? Optional.empty()
                : Optional.of(foresight(histories));
        return new Verdict(
                advice.map(part -> part.general.mean()).orElse(0.0),
                own.stream().mapToDouble(Difference::mean).findFirst(),
                foresight.stream().mapToDouble(part -> part.overall.mean()).findFirst(),
                objection(Stream.concat(advice.stream(), foresight.stream()).toList()));
    }

    /** Of the parts that differ. */
    static Optional<String> objection(List<Part> parts) {
        boolean oneWins = parts.stream().anyMatch(part -> part.objection(true).isEmpty());
        return parts.isEmpty()
                ? Optional.of("its weights are the same")
                : parts.stream()
                        .flatMap(part -> part.objection(!oneWins).stream())
                        .findFirst();
    }

    static Optional<String> objection(double standard, OptionalDouble heldOut) {
        Difference general = new Difference(LEAST_TRIALS, standard, 0);
        Difference overall =
                heldOut.isEmpty() ? general : general.and(new Difference(LEAST_TRIALS, heldOut.getAsDouble(), 0));
        return objection(List.of(new Part("advice", general, overall, ADVICE_MARGIN, standard > ADVICE_ALLOWANCE)));
    }

    private Part advice(Optional<Difference> own) {
        List<Instance> standard = new ArrayList<>();
        for (PaperCase paperCase : PaperCase.all()) {
            SIZES.forEach(jobs -> standard.add(paperCase.generate(jobs, SEED + jobs)));
        }
        double[] ours = Scores.costs(candidate, device, standard);
        Difference general = Difference.of(excess(ours, serving, standard));
        boolean strays = general.mean() > 0
                && Difference.of(excess(ours, Model.bundled(), standard)).mean() > ADVICE_ALLOWANCE;
        return new Part("advice", general, own.map(general::and).orElse(general), ADVICE_MARGIN, strays);
    }

    private Part foresight(List<ShopHistory> histories) {
        List<ShopHistory> generated =
                TrafficRecipe.assorted(GENERATED_HISTORIES, OwnForesight.STRETCH, new SplittableRandom(SEED));
        double[] ours = incurred(candidate, generated);
        Difference general = inReplay(ours, serving, generated);
        boolean strays =
                general.mean() > 0 && inReplay(ours, Model.bundled(), generated).mean() > FORESIGHT_ALLOWANCE;
        return new Part(
                "foresight",
                general,
                histories.isEmpty() ? general : inReplay(incurred(candidate, histories), serving, histories),
                FORESIGHT_MARGIN,
                strays);
    }

    /** The copies of one instance are one trial. */
    private Difference byFamily(List<Example> examples) {
        List<Instance> instances = examples.stream().map(Example::instance).toList();
        double[] each = excess(Scores.costs(candidate, device, instances), serving, instances);
        Map<String, Double> means = IntStream.range(0, each.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        index -> examples.get(index).family(), Collectors.averagingDouble(index -> each[index])));
        return Difference.of(
                means.values().stream().mapToDouble(Double::doubleValue).toArray());
    }

    /** Each cost is taken against the lower of the two, so that swapping the models only changes the sign. */
    private double[] excess(double[] ours, Model rival, List<Instance> instances) {
        double[] theirs = Scores.costs(rival, device, instances);
        return IntStream.range(0, ours.length)
                .mapToDouble(index -> {
                    double lower = Math.min(ours[index], theirs[index]);
                    return Scores.gap(ours[index], lower) - Scores.gap(theirs[index], lower);
                })
                .toArray();
    }

    private static Difference inReplay(double[] ours, Model rival, List<ShopHistory> histories) {
        double[] theirs = incurred(rival, histories);
        return Difference.of(IntStream.range(0, ours.length)
                .mapToDouble(index -> 100 * ForesightTraining.excess(ours[index], theirs[index], histories.get(index)))
                .toArray());
    }

    private static double[] incurred(Model model, List<ShopHistory> histories) {
        ForesightHead head = new ForesightHead(model.foresight());
        return histories.parallelStream()
                .mapToDouble(history -> ForesightTraining.cost(head, history))
                .toArray();
    }
}
