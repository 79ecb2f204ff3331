package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes weights of priorities that are ranks or words, once the user has said that they are to count. */
final class Priorities {
    /** From the least urgent to the most. */
    private static final List<Pattern> LEVELS = Stream.of(
                    "lowest|very low",
                    "low|niedrig|basse?|baja|no|n|false|nein",
                    "medium|med|normal|standard|mittel|moyenne?|media",
                    "high|hoch|haute?|alta|yes|y|x|true|ja",
                    "very high|urgent|rush|dringend|urgente",
                    "highest|critical|emergency|kritisch")
            .map(words -> Pattern.compile("(?i)" + words))
            .toList();

    private static final Pattern RANK = Pattern.compile("(?i)(?:p|prio|tier)? ?(\\d{1,6}+)(?:\\.0++| ?[-:].*+)?");

    private Priorities() {}

    static boolean areWords(Column column) {
        return column.filled().allMatch(cell -> level(cell) >= 0);
    }

    /** The least urgent that the file has weighs 1, and each level above it one more. */
    static void weigh(Columns columns, Findings findings) {
        Column column = columns.get(Field.RANK)
                .or(() -> columns.get(Field.WEIGHT).filter(Priorities::areWords))
                .orElse(null);
        if (column == null) {
            return;
        }
        boolean words = areWords(column);
        List<Integer> levels =
                column.read(cell -> cell.blank() ? Integer.MIN_VALUE : words ? level(cell) : -rank(cell));
        int[] filled = IntStream.range(0, column.size())
                .filter(job -> !column.cell(job).blank())
                .toArray();
        boolean blanks = filled.length < column.size();
        int least = Arrays.stream(filled).map(levels::get).min().orElseThrow() - (blanks ? 1 : 0);
        IntFunction<Cell> weights = job -> Cell.number(Integer.toString(Math.max(levels.get(job), least) - least + 1));
        if (columns.has(Field.RANK)) {
            columns.release(Field.WEIGHT);
        }
        columns.replace(Field.WEIGHT, column.with(weights));
        findings.accept("the weights of " + column + " are "
                + Columns.shorten(
                        Arrays.stream(filled)
                                .boxed()
                                .sorted(Comparator.comparing(levels::get, Comparator.reverseOrder()))
                                .map(job -> weights.apply(job).text() + " for "
                                        + column.cell(job).quoted())
                                .distinct()
                                .toList(),
                        LEVELS.size()));
    }

    private static int level(Cell cell) {
        return IntStream.range(0, LEVELS.size())
                .filter(level -> LEVELS.get(level).matcher(cell.text()).matches())
                .findFirst()
                .orElse(-1);
    }

    private static int rank(Cell cell) {
        Matcher rank = RANK.matcher(cell.text());
        if (rank.matches()) {
            return Integer.parseInt(rank.group(1));
        }
        if (!cell.text().matches("[A-Z]")) {
            throw Quantities.unreadable(cell, "a rank such as 1, P1 or A, or a word such as high");
        }
        return cell.text().charAt(0) - 'A' + 1;
    }
}
