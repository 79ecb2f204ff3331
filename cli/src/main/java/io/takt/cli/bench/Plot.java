package io.takt.cli.bench;

import io.takt.cli.output.Numbers;
import io.takt.schemas.Durations;
import java.time.Duration;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Mean gap against time limit, on logarithmic axes, with a line for each solver. It holds no text from users' files. */
final class Plot {
    private static final int WIDTH = 720;
    private static final int HEIGHT = 420;
    private static final int LEFT = 80;
    private static final int RIGHT = WIDTH - 150;
    private static final int TOP = 50;
    private static final int BOTTOM = HEIGHT - 60;
    private static final int INSET = 30;
    private static final int LEGEND_LINE = 22;

    /** A logarithmic axis holds neither zero nor infinity, so gaps beyond these sit on its ends. */
    private static final double SMALLEST_GAP = 1e-3;

    private static final double LARGEST_GAP = 1e4;

    /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000");

    private final List<Scorecard> cards;
    private final List<Entry> entries;
    private final DoubleSummaryStatistics logTimes;
    private final int lowestDecade;
    private final int highestDecade;
    private final StringBuilder svg = new StringBuilder();

    Plot(List<Scorecard> cards) {
        this.cards = cards;
        entries = cards.get(0).entries();
        logTimes = entries.stream().mapToDouble(entry -> log(entry.limit())).summaryStatistics();
        DoubleSummaryStatistics logGaps =
                entries.stream().mapToDouble(this::logGap).summaryStatistics();
        lowestDecade = (int) Math.floor(logGaps.getMin());
        highestDecade = Math.max(lowestDecade + 1, (int) Math.ceil(logGaps.getMax()));
        draw();
    }

    String svg() {
        return svg.toString();
    }

    private void draw() {
        add(
                "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 %d %d' role='img' font-family='sans-serif' font-size='13'>"
                        .formatted(WIDTH, HEIGHT));
        String title = "Mean gap over " + cards.size() + (cards.size() == 1 ? " instance" : " instances")
                + " (lower is better)";
        add("<title>" + title + "</title>");
        add("<rect width='100%' height='100%' fill='white'/>");
        text(LEFT, TOP - 24, "font-size='16'", title);
        for (int decade = lowestDecade; decade <= highestDecade; decade++) {
            double gap = Math.pow(10, decade);
            gridLine(LEFT, y(decade), RIGHT, y(decade));
            text(
                    LEFT - 8,
                    y(decade) + 4,
                    "text-anchor='end'",
                    (gap <= SMALLEST_GAP ? "≤ " : "") + Numbers.readable(gap) + "%");
        }
        for (Duration limit : entries.stream().map(Entry::limit).distinct().toList()) {
            gridLine(x(limit), TOP, x(limit), BOTTOM);
            text(x(limit), BOTTOM + 20, "text-anchor='middle'", Durations.format(limit));
        }
        text((LEFT + RIGHT) / 2.0, BOTTOM + 44, "text-anchor='middle'", "Time limit");
        List<String> solvers = entries.stream().map(Entry::solver).distinct().toList();
        for (int index = 0; index < solvers.size(); index++) {
            drawSolver(solvers.get(index), index);
        }
        add("</svg>");
    }

    private void drawSolver(String solver, int index) {
        String colour = COLOURS.get(index % COLOURS.size());
        List<Entry> own =
                entries.stream().filter(entry -> entry.solver().equals(solver)).toList();
        String points = own.stream()
                .map(entry -> number(x(entry.limit())) + "," + number(y(logGap(entry))))
                .collect(Collectors.joining(" "));
        add("<polyline points='" + points + "' fill='none' stroke='" + colour + "' stroke-width='2.5'/>");
        own.forEach(entry -> dot(x(entry.limit()), y(logGap(entry)), colour));
        String name = Contenders.method(solver).isPresent() ? "Takt " + solver : solver;
        double legend = TOP + 10.0 + LEGEND_LINE * index;
        dot(RIGHT + 20, legend, colour);
        text(RIGHT + 32, legend + 4, "fill='" + colour + "'", name);
    }

    private double logGap(Entry entry) {
        return Math.log10(Math.max(SMALLEST_GAP, Math.min(LARGEST_GAP, Scorecard.meanGap(cards, entry))));
    }

    private static double log(Duration limit) {
        return Math.log10((double) limit.toNanos());
    }

    private double x(Duration limit) {
        double span = logTimes.getMax() - logTimes.getMin();
        double share = span == 0 ? 0.5 : (log(limit) - logTimes.getMin()) / span;
        return LEFT + INSET + share * (RIGHT - LEFT - 2 * INSET);
    }

    private double y(double logGap) {
        return BOTTOM - (logGap - lowestDecade) / (highestDecade - lowestDecade) * (BOTTOM - TOP);
    }

    private void gridLine(double fromX, double fromY, double toX, double toY) {
        add("<path d='M%s %sL%s %s' stroke='#ddd'/>".formatted(number(fromX), number(fromY), number(toX), number(toY)));
    }

    private void dot(double x, double y, String colour) {
        add("<circle cx='%s' cy='%s' r='4.5' fill='%s'/>".formatted(number(x), number(y), colour));
    }

    private void text(double x, double y, String style, String content) {
        add("<text x='%s' y='%s' %s>%s</text>".formatted(number(x), number(y), style, content));
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }

    private void add(String element) {
        svg.append(element).append('\n');
    }
}
