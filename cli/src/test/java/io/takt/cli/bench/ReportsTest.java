package io.takt.cli.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.xml.sax.InputSource;

class ReportsTest {
    private static final Duration SHORT = Duration.ofMillis(100);
    private static final Duration LONG = Duration.ofSeconds(10);
    private static final List<Entry> ENTRIES = List.of(
            new Entry("auto", SHORT), new Entry("auto", LONG), new Entry("rival", SHORT), new Entry("rival", LONG));

    private final StringWriter out = new StringWriter();

    /** Only the second entry proves a bound. */
    private static Scorecard card(String name, List<Entry> entries, double bound, double... costs) {
        Map<Entry, Scorecard.Result> results = new LinkedHashMap<>();
        for (int i = 0; i < costs.length; i++) {
            results.put(
                    entries.get(i),
                    new Scorecard.Result(costs[i], i == 1 ? OptionalDouble.of(bound) : OptionalDouble.empty(), 1));
        }
        return new Scorecard(name, 500, results, false);
    }

    private List<String> lines() {
        return out.toString()
                .lines()
                .map(line -> line.strip().replaceAll(" +", " "))
                .toList();
    }

    @Test
    void allGapsAreToOneBoundAndLossesAreNamed() {
        new Comparison(List.of(
                        card("a", ENTRIES, 100, 102, 101, 150, 102), card("b", ENTRIES, 200, 208, 200, 300, 204)))
                .print(new PrintWriter(out, true));

        assertThat(lines())
                .contains(
                        "a 2.000 1.000 50.000 2.000",
                        "Mean 3.000 0.500 50.000 2.000",
                        "auto 100ms is at least as good as rival 10s on 1 of 2; behind on b.");
    }

    @Test
    void boundsOfZeroAreNotDividedBy() {
        new Comparison(List.of(card("free", ENTRIES, 0, 0, 0, 5, 0), card("open", ENTRIES, 0, 11, 10, 20, 10)))
                .print(new PrintWriter(out, true));

        assertThat(lines()).contains("free 0.000 0.000 inf 0.000", "open * 10.000 0.000 100.000 0.000");
    }

    @Test
    void thePlotHasALineForEachSolverWithSmallerGapsLower() throws Exception {
        String svg = new Plot(List.of(card("a", ENTRIES, 100, 101, 100, 200, 110))).svg();

        Document document =
                DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new InputSource(new StringReader(svg)));
        var lines = document.getElementsByTagName("polyline");
        assertThat(lines.getLength()).isEqualTo(2);
        // Five decades, from 0.001% to 100%, of 62 units each.
        assertThat(((Element) lines.item(0)).getAttribute("points")).isEqualTo("110.0,174.0 540.0,360.0");
        assertThat(((Element) lines.item(1)).getAttribute("points")).isEqualTo("110.0,50.0 540.0,112.0");
    }

    @Test
    void thePapersFiguresStandBesideTaktsAndTheAblationReportsALoss() throws IOException {
        List<Entry> entries = PaperReport.ABLATION.stream()
                .map(method -> new Entry(method, SHORT))
                .toList();
        Scorecard card = card("case08", entries, 100, 110, 107, 105, 104, 103, 101, 102);
        PaperReport report = new PaperReport(
                new TreeMap<>(Map.of(new PaperRow(8, 500), List.of(card))),
                new PublishedGaps(),
                new PrintWriter(out, true));

        report.printTables(entries.subList(2, 5));
        report.printAblation(SHORT);

        assertThat(lines())
                .contains(
                        "8 500 5.000 - 5.000 0.33 4.000 - 4.000 0.62 3.000 - 3.000 <0.01",
                        "All 1 10.000 7.000 5.000 4.000 3.000 1.000 2.000",
                        "With the network, the search is ahead on 0, behind on 1 and level on 0; its mean gap is 2.00 times as large.");
        assertThat(out.toString())
                .contains("Table 3", "Liu, Chen, Jiang and Chen")
                .doesNotContain("Table 4");
    }

    @Test
    void thePapersUnsolvedLpsHaveNoFigure() throws IOException {
        PublishedGaps published = new PublishedGaps();

        assertThat(published.text(new PaperRow(4, 1000), "lp-sampling")).isEmpty();
        assertThat(published.value(new PaperRow(4, 1000), "shrink-ip")).contains(2.0);
    }
}
