package io.takt.cli.bench;

import io.takt.core.Solution;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;

/** Every entry's result on one instance. All are held to one reference, so their gaps rank as their costs do. */
final class Scorecard {
    /** Equal schedules can differ by this much when their costs are summed in another order. */
    private static final double TIE = 1e-12;

    record Result(double cost, OptionalDouble lowerBound, double seconds) {
        static Result of(Solution solution) {
            return new Result(
                    solution.cost(), solution.lowerBound(), solution.elapsed().toNanos() / 1e9);
        }
    }

    private final String name;
    private final int jobs;
    private final boolean shop;
    private final Map<Entry, Result> results;

    /** The bounds of shops can be far from any schedule, so there the reference is always the best cost. */
    Scorecard(String name, int jobs, Map<Entry, Result> results, boolean shop) {
        this.shop = shop;
        this.name = name;
        this.jobs = jobs;
        this.results = new LinkedHashMap<>(results);
    }

    String name() {
        return name;
    }

    int jobs() {
        return jobs;
    }

    List<Entry> entries() {
        return List.copyOf(results.keySet());
    }

    Result result(Entry entry) {
        return Objects.requireNonNull(results.get(entry));
    }

    /** Whether some entry proved a bound that gaps can be measured from. */
    boolean bounded() {
        return !shop && (bestBound() > 0 || bestBound() >= bestCost());
    }

    boolean isShop() {
        return shop;
    }

    /** The best lower bound of any entry, or else the best cost. */
    double reference() {
        return bounded() ? Math.min(bestBound(), bestCost()) : bestCost();
    }

    /** In percent; infinite for any cost above a reference of zero. */
    double gap(Entry entry) {
        return gap(result(entry).cost(), reference());
    }

    private static double gap(double cost, double reference) {
        return cost - reference <= TIE * reference ? 0 : 100 * (cost - reference) / reference;
    }

    boolean atLeastAsGood(Entry entry, Entry other) {
        return result(entry).cost() <= result(other).cost() * (1 + TIE);
    }

    private double bestBound() {
        return results.values().stream()
                .flatMapToDouble(result -> result.lowerBound().stream())
                .max()
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private double bestCost() {
        return results.values().stream().mapToDouble(Result::cost).min().orElseThrow();
    }

    static double meanGap(List<Scorecard> cards, Entry entry) {
        return cards.stream().mapToDouble(card -> card.gap(entry)).average().orElseThrow();
    }

    /** Of all costs together. Unlike the mean, it is not ruled by an instance that costs almost nothing. */
    static double summedGap(List<Scorecard> cards, Entry entry) {
        return gap(
                cards.stream().mapToDouble(card -> card.result(entry).cost()).sum(),
                cards.stream().mapToDouble(Scorecard::reference).sum());
    }

    static double maxGap(List<Scorecard> cards, Entry entry) {
        return cards.stream().mapToDouble(card -> card.gap(entry)).max().orElseThrow();
    }

    static double meanSeconds(List<Scorecard> cards, Entry entry) {
        return cards.stream()
                .mapToDouble(card -> card.result(entry).seconds())
                .average()
                .orElseThrow();
    }

    /** A gap or a time, as tables show it. */
    static String format(double value) {
        return Double.isFinite(value) ? String.format(Locale.ROOT, "%.3f", value) : "inf";
    }
}
