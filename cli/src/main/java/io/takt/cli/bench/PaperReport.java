package io.takt.cli.bench;

import io.takt.cli.output.TextTable;
import io.takt.schemas.Durations;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** Prints Takt's results in the shape of the paper's, and the ablation. */
final class PaperReport {
    /** The methods of the ablation, from a rule to the whole pipeline. */
    static final List<String> ABLATION =
            List.of("rule", MachineContenders.HINTS, "greedy", "sampling", "online", "search", "auto");

    private final SortedMap<PaperRow, List<Scorecard>> rows;
    private final PublishedGaps published;
    private final PrintWriter out;

    PaperReport(SortedMap<PaperRow, List<Scorecard>> rows, PublishedGaps published, PrintWriter out) {
        this.rows = rows;
        this.published = published;
        this.out = out;
    }

    void printTables(List<Entry> entries) {
        printTable("Table 3: up to 700 jobs", true, entries);
        printTable("Table 4: over 700 jobs", false, entries);
        out.println(PublishedGaps.CREDIT);
        out.println(
                "The paper seems to divide the gap of shrink-ip by the solution's cost, and Takt divides it by the bound.");
        out.println();
    }

    private void printTable(String title, boolean table3, List<Entry> entries) {
        SortedMap<PaperRow, List<Scorecard>> own = new TreeMap<>(rows);
        own.keySet().removeIf(row -> row.inTable3() != table3);
        if (own.isEmpty()) {
            return;
        }
        out.println(title + ". Gap in percent (mean - largest), with a limit of "
                + Durations.format(entries.get(0).limit()) + ".");
        out.println();
        TextTable table =
                new TextTable(cells("Case", ">Jobs", entries, entry -> List.of(">" + entry.solver(), ">paper")));
        own.forEach((row, cards) -> table.row(cells(
                Integer.toString(row.number()),
                Integer.toString(row.jobs()),
                entries,
                entry -> List.of(
                        spread(cards, entry),
                        published.text(row, entry.solver()).orElse("")))));
        List<Scorecard> all = own.values().stream().flatMap(List::stream).toList();
        table.row(cells("All", "", entries, entry -> List.of(spread(all, entry), publishedMean(own, entry))));
        table.row(cells(
                "Seconds", "", entries, entry -> List.of(Scorecard.format(Scorecard.meanSeconds(all, entry)), "")));
        table.print(out);
        out.println();
    }

    private static String spread(List<Scorecard> cards, Entry entry) {
        return Scorecard.format(Scorecard.meanGap(cards, entry)) + " - "
                + Scorecard.format(Scorecard.maxGap(cards, entry));
    }

    private String publishedMean(Map<PaperRow, List<Scorecard>> own, Entry entry) {
        OptionalDouble mean = own.keySet().stream()
                .flatMap(row -> published.value(row, entry.solver()).stream())
                .mapToDouble(Double::doubleValue)
                .average();
        return mean.isPresent() ? String.format(Locale.ROOT, "%.2f", mean.getAsDouble()) : "";
    }

    void printAblation(Duration limit) {
        List<Entry> entries =
                ABLATION.stream().map(method -> new Entry(method, limit)).toList();
        out.println("Ablation: mean gap in percent, with " + Durations.format(limit) + " for every method.");
        out.println();
        TextTable table = new TextTable(cells("Case", ">Instances", entries, entry -> List.of(">" + entry.solver())));
        SortedMap<Integer, List<Scorecard>> cases = new TreeMap<>();
        rows.forEach((row, cards) ->
                cases.computeIfAbsent(row.number(), unused -> new ArrayList<>()).addAll(cards));
        cases.forEach((number, cards) -> table.row(means(number.toString(), cards, entries)));
        List<Scorecard> all = rows.values().stream().flatMap(List::stream).toList();
        table.row(means("All", all, entries));
        table.row(cells("Seconds", "", entries, entry -> List.of(Scorecard.format(Scorecard.meanSeconds(all, entry)))));
        table.print(out);
        out.println();
        out.println(verdict(all, new Entry("auto", limit), new Entry("search", limit)));
        out.println();
    }

    private static String[] means(String label, List<Scorecard> cards, List<Entry> entries) {
        return cells(
                label,
                Integer.toString(cards.size()),
                entries,
                entry -> List.of(Scorecard.format(Scorecard.meanGap(cards, entry))));
    }

    private static String verdict(List<Scorecard> cards, Entry with, Entry without) {
        long won = cards.stream()
                .filter(card -> !card.atLeastAsGood(without, with))
                .count();
        long lost = cards.stream()
                .filter(card -> !card.atLeastAsGood(with, without))
                .count();
        double ratio = Scorecard.meanGap(cards, with) / Scorecard.meanGap(cards, without);
        return "With the network, the search is ahead on " + won + ", behind on " + lost + " and level on "
                + (cards.size() - won - lost)
                + (Double.isFinite(ratio)
                        ? String.format(Locale.ROOT, "; its mean gap is %.2f times as large.", ratio)
                        : ".");
    }

    private static String[] cells(String first, String second, List<Entry> entries, Function<Entry, List<String>> of) {
        List<String> cells = new ArrayList<>(List.of(first, second));
        entries.forEach(entry -> cells.addAll(of.apply(entry)));
        return cells.toArray(String[]::new);
    }
}
