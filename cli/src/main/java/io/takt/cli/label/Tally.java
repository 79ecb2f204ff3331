package io.takt.cli.label;

import io.takt.schemas.examples.Example;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How good a batch's labels are, and how long they took. */
final class Tally {
    private final double targetGap;
    private final List<Double> gaps = new ArrayList<>();
    private final List<Double> seconds = new ArrayList<>();
    private int examples;

    Tally(double targetGap) {
        this.targetGap = targetGap;
    }

    /** Counts one instance's examples, and describes them in a line. */
    synchronized String add(List<Example> family, Duration elapsed) {
        Example first = family.get(0);
        double gap = first.gap().orElse(Double.POSITIVE_INFINITY);
        double taken = elapsed.toNanos() / 1e9;
        gaps.add(gap);
        seconds.add(taken);
        examples += family.size();
        return String.format(
                Locale.ROOT,
                "%-8s %5d jobs %7.2f s  %s",
                first.source(),
                first.instance().size(),
                taken,
                first.optimal() ? "optimal" : "gap " + percent(gap));
    }

    synchronized int instances() {
        return gaps.size();
    }

    synchronized String summary() {
        String target = targetGap == 0 ? "" : ", " + within(targetGap) + " within the target gap";
        return String.format(
                Locale.ROOT,
                "%d examples of %d instances; %d proven optimal%s; median gap %s, largest %s; median time %.2f s",
                examples,
                instances(),
                within(0),
                target,
                percent(median(gaps)),
                percent(gaps.stream().max(Double::compare).orElseThrow()),
                median(seconds));
    }

    private long within(double gap) {
        return gaps.stream().filter(each -> each <= gap).count();
    }

    private static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }

    private static String percent(double gap) {
        return Double.isFinite(gap) ? String.format(Locale.ROOT, "%.4f%%", 100 * gap) : "unknown";
    }
}
