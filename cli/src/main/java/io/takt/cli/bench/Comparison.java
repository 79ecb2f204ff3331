package io.takt.cli.bench;

import io.takt.cli.output.Terminal;
import io.takt.cli.output.TextTable;
import java.io.PrintWriter;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The table of {@code takt bench}, and how the first solver's shortest run stands against each other's longest. */
final class Comparison {
    private final List<Scorecard> cards;
    private final List<Entry> entries;

    /** Each solver's entries must be together, from its shortest limit to its longest. */
    Comparison(List<Scorecard> cards) {
        this.cards = cards;
        entries = cards.get(0).entries();
    }

    void print(PrintWriter out) {
        boolean shops = cards.get(0).isShop();
        out.println("Gap to the best " + (shops ? "cost" : "lower bound") + " of any run, in percent:");
        out.println();
        TextTable table = new TextTable(
                Stream.concat(Stream.of("Instance"), entries.stream().map(entry -> ">" + entry))
                        .toArray(String[]::new));
        for (Scorecard card : cards) {
            addRow(table, card.name() + (shops || card.bounded() ? "" : " *"), card::gap);
        }
        addRow(table, "Mean", entry -> Scorecard.meanGap(cards, entry));
        if (shops) {
            addRow(table, "Summed", entry -> Scorecard.summedGap(cards, entry));
        }
        addRow(table, "Largest", entry -> Scorecard.maxGap(cards, entry));
        addRow(table, "Mean seconds taken", entry -> Scorecard.meanSeconds(cards, entry));
        table.print(out);
        out.println();
        if (!shops && !cards.stream().allMatch(Scorecard::bounded)) {
            out.println("* No run proved a bound above zero, so these gaps are to the best cost found.");
        }
        Entry quickest = entries.get(0);
        Entry longest = entries.get(entries.size() - 1);
        entries.stream()
                .filter(entry ->
                        entry.limit().equals(longest.limit()) && !entry.solver().equals(quickest.solver()))
                .forEach(other -> out.println(Terminal.safe(verdict(quickest, other))));
    }

    private void addRow(TextTable table, String label, ToDoubleFunction<Entry> value) {
        table.row(Stream.concat(
                        Stream.of(label), entries.stream().map(entry -> Scorecard.format(value.applyAsDouble(entry))))
                .toArray(String[]::new));
    }

    private String verdict(Entry entry, Entry other) {
        List<String> lost = cards.stream()
                .filter(card -> !card.atLeastAsGood(entry, other))
                .map(Scorecard::name)
                .toList();
        return entry + " is at least as good as " + other + " on " + (cards.size() - lost.size()) + " of "
                + cards.size() + (lost.isEmpty() ? "." : "; behind on " + String.join(", ", lost) + ".");
    }
}
