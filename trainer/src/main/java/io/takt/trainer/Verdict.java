package io.takt.trainer;

import io.takt.core.Instance;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.examples.Example;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;

/**
 * How a candidate fares against the serving model: the mean share, in percent, by which its advice costs more.
 *
 * @param standard on the paper's 17 cases
 * @param heldOut on held-out examples, if there are any
 */
public record Verdict(double standard, OptionalDouble heldOut) {
    /** A model tuned to a site may give up this much on the standard cases, if it gains more on the site's own. */
    private static final double MAX_STANDARD_LOSS = 0.25;

    private static final List<Integer> SIZES = List.of(100, 500, 1000);

    /** Far from any seed that people type, so that these instances are not trained on. */
    private static final long SEED = 0x7A4B_7C0F_FEE5_1DE5L;

    static Verdict of(Model candidate, Model serving, Device device, List<Example> heldOut) {
        List<Instance> standard = new ArrayList<>();
        for (PaperCase paperCase : PaperCase.all()) {
            SIZES.forEach(jobs -> standard.add(paperCase.generate(jobs, SEED + jobs)));
        }
        List<Instance> examples = heldOut.stream().map(Example::instance).toList();
        return new Verdict(
                excess(candidate, serving, device, standard),
                examples.isEmpty()
                        ? OptionalDouble.empty()
                        : OptionalDouble.of(excess(candidate, serving, device, examples)));
    }

    /** Each cost is taken against the lower of the two, so that swapping the models only changes the sign. */
    private static double excess(Model candidate, Model serving, Device device, List<Instance> instances) {
        double[] ours = Scores.costs(candidate, device, instances);
        double[] theirs = Scores.costs(serving, device, instances);
        double sum = 0;
        for (int i = 0; i < ours.length; i++) {
            double lower = Math.min(ours[i], theirs[i]);
            sum += Scores.gap(ours[i], lower) - Scores.gap(theirs[i], lower);
        }
        return sum / ours.length;
    }

    /** Whether the candidate is better over both sets together, and not much worse on the standard cases. */
    public boolean wins() {
        return standard + heldOut.orElse(0) < 0 && standard <= MAX_STANDARD_LOSS;
    }

    @Override
    public String toString() {
        String cases = String.format(Locale.ROOT, "its cost is %+.3f%% on the standard cases", standard);
        return heldOut.isEmpty()
                ? cases
                : cases + String.format(Locale.ROOT, " and %+.3f%% on held-out examples", heldOut.getAsDouble());
    }
}
