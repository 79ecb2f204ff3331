package io.takt.labeler;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Instances beyond the paper's cases. Each draws its own kind of shop: how tight and spread its due dates are, whether
 * jobs arrive over time, how unequal their weights are, and which costs they pay.
 */
final class VariedFamily {
    private enum Form {
        TARDINESS,
        TARDINESS_AND_FEE,
        FEE,
        TARDINESS_AND_COMPLETION,
        COMPLETION,
        POWER,
        CURVE
    }

    private static final List<Form> ALL_FORMS = List.of(Form.values());

    /** One is drawn for each instance, and one of its forms for each job. Tardiness is the commonest in practice. */
    private static final List<List<Form>> MIXES = List.of(
            List.of(Form.TARDINESS),
            List.of(Form.TARDINESS),
            List.of(Form.TARDINESS),
            List.of(Form.TARDINESS),
            List.of(Form.TARDINESS),
            List.of(Form.TARDINESS_AND_FEE),
            List.of(Form.TARDINESS, Form.TARDINESS_AND_FEE, Form.FEE),
            List.of(Form.TARDINESS, Form.TARDINESS_AND_COMPLETION, Form.COMPLETION),
            ALL_FORMS,
            ALL_FORMS);

    private static final int[] MAX_WEIGHTS = {1, 10, 10, 10, 100, 100};
    private static final int CURVE_POINTS = 4;

    private final SplittableRandom random;
    private final double work;
    private final double meanDuration;
    private final List<Form> forms;
    private final int maxWeight;
    private final double releaseSpread;
    private final double tardinessFactor;
    private final double dueRange;
    private final boolean dueFollowsRelease;

    private VariedFamily(SplittableRandom random, int[] durations) {
        this.random = random;
        work = Arrays.stream(durations).sum();
        meanDuration = work / durations.length;
        forms = MIXES.get(random.nextInt(MIXES.size()));
        maxWeight = MAX_WEIGHTS[random.nextInt(MAX_WEIGHTS.length)];
        releaseSpread = random.nextDouble() < 0.6 ? 0 : random.nextDouble(0.1, 1);
        tardinessFactor = random.nextDouble(0.15, 1);
        dueRange = random.nextDouble(0.15, 1.05);
        dueFollowsRelease = releaseSpread > 0 && random.nextBoolean();
    }

    static Instance generate(int jobs, Recipe recipe, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] durations = random.ints(jobs, 1, recipe.maxDuration() + 1).toArray();
        VariedFamily shop = new VariedFamily(random, durations);
        List<Job> list = new ArrayList<>(jobs);
        for (int duration : durations) {
            list.add(shop.drawJob("j" + (list.size() + 1), duration));
        }
        return Instance.of(list);
    }

    private Job drawJob(String id, int duration) {
        double release = Math.floor(random.nextDouble() * releaseSpread * work);
        // The second form is the OR-Library generator's: a range around the share of the work that can be on time.
        double due = dueFollowsRelease
                ? release + duration + random.nextDouble() * dueRange * (1 - tardinessFactor) * work
                : work * (1 - tardinessFactor + dueRange * (random.nextDouble() - 0.5));
        return new Job(id, duration, release, drawCost(Math.max(0, Math.floor(due))));
    }

    private StandardCost drawCost(double due) {
        return switch (forms.get(random.nextInt(forms.size()))) {
            case TARDINESS -> StandardCost.tardiness(due, drawWeight());
            case TARDINESS_AND_FEE -> StandardCost.tardiness(due, drawWeight()).withLateFee(drawFee());
            case FEE -> StandardCost.tardiness(due, 0).withLateFee(drawFee());
            case TARDINESS_AND_COMPLETION ->
                StandardCost.tardiness(due, drawWeight()).withCompletion(drawWeight() / 4.0, 1);
            case COMPLETION -> StandardCost.completion(drawWeight() / 2.0);
            case POWER -> {
                double exponent = random.nextDouble(0.5, 2);
                // Over the whole horizon it costs about as much as a linear job does.
                yield StandardCost.FREE.withCompletion(drawWeight() * Math.pow(work, 1 - exponent), exponent);
            }
            case CURVE -> StandardCost.FREE.withCurve(drawCurve());
        };
    }

    private int drawWeight() {
        return random.nextInt(1, maxWeight + 1);
    }

    /** Worth being late for anything from one job's duration to a fifth of all work. */
    private double drawFee() {
        return drawWeight() * Math.ceil(meanDuration + random.nextDouble() * work / 5);
    }

    private Curve drawCurve() {
        double[] times = random.doubles(CURVE_POINTS, 0, 1.2 * work)
                .map(Math::floor)
                .sorted()
                .toArray();
        List<Curve.Point> points = new ArrayList<>(List.of(new Curve.Point(times[0], 0)));
        double cost = 0;
        for (int i = 1; i < times.length; i++) {
            cost += drawWeight() * (times[i] - times[i - 1]);
            points.add(new Curve.Point(times[i], cost));
        }
        return new Curve(points);
    }
}
