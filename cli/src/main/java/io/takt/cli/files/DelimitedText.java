package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** CSV and its relatives. The separator is the one under which the most headings make sense. */
final class DelimitedText {
    /** On a tie the first wins: a file of one column may hold decimal commas. */
    private static final List<String> SEPARATORS = List.of("\t", ";", "|", ",", " ");

    private static final Pattern SPACES = Pattern.compile("[ \\t]++");
    private static final Pattern INDENT = Pattern.compile("(?m)^ ");
    private static final int SAMPLE_LINE_LENGTH = 4000;

    private DelimitedText() {}

    /** Only the headings of jobs are known well enough to choose the separator. */
    static Sheet read(String text, Sheet.Role role, Mapping mapping) {
        String sample = text.lines()
                .limit(2L * TableLayout.SEARCH_DEPTH)
                .map(line -> line.substring(0, Math.min(line.length(), SAMPLE_LINE_LENGTH)))
                .collect(Collectors.joining("\n"));
        String separator = SEPARATORS.stream()
                .filter(candidate -> role == Sheet.Role.JOBS)
                .flatMap(candidate -> attempt(sample, candidate, mapping).stream())
                .max(Comparator.comparingInt(Attempt::recognised).thenComparingInt(Attempt::headings))
                .map(Attempt::separator)
                .orElseGet(() -> commonest(sample));
        return Sheet.ofText(parse(withoutEmptyEnd(text, separator), separator, false), separator)
                .as(role);
    }

    /** More headings break a tie, but never in favour of spaces, which split anything. */
    private record Attempt(String separator, int recognised, int headings) {}

    private static Optional<Attempt> attempt(String sample, String separator, Mapping mapping) {
        Grid grid = parse(sample, separator, true);
        boolean spaces = separator.equals(" ");
        return TableLayout.find(grid, mapping)
                .filter(TableLayout::timed)
                .filter(layout -> !spaces || linesUp(layout.apply(grid)))
                .map(layout -> new Attempt(separator, layout.recognised(), spaces ? 0 : layout.headings()));
    }

    /** Headings hold spaces of their own, so spaces separate only where each word has a value under it. */
    private static boolean linesUp(Grid table) {
        int words = table.lines().get(0).filled().size();
        return words > 1
                && table.lines().stream().skip(1).anyMatch(line -> line.filled().size() == words);
    }

    private static String commonest(String sample) {
        return SEPARATORS.subList(0, SEPARATORS.indexOf(" ")).stream()
                .max(Comparator.comparingLong(separator -> count(sample, separator)))
                .orElseThrow();
    }

    /** A spreadsheet may write a million rows of bare separators after the last value. */
    private static String withoutEmptyEnd(String text, String separator) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) <= ' ' || text.charAt(end - 1) == separator.charAt(0))) {
            end--;
        }
        return text.substring(0, end);
    }

    private static long count(String text, String separator) {
        char wanted = separator.charAt(0);
        return text.chars().filter(c -> c == wanted).count();
    }

    private static Grid parse(String raw, String separator, boolean lenient) {
        String text = separator.equals(" ")
                ? INDENT.matcher(SPACES.matcher(raw).replaceAll(" ")).replaceAll("")
                : raw;
        long separators = count(text, separator);
        if (separators > Limits.CELLS) {
            throw Limits.exceeded(Limits.CELLS, "cells");
        }
        CSVFormat format = CSVFormat.DEFAULT
                .builder()
                .setDelimiter(separator)
                .setIgnoreEmptyLines(false)
                .setIgnoreSurroundingSpaces(true)
                .setLenientEof(lenient)
                .setTrailingData(lenient)
                .get();
        Grid.Builder grid = new Grid.Builder();
        int row = 0;
        try (CSVParser parser = CSVParser.parse(text, format)) {
            for (CSVRecord record : parser) {
                row++;
                if (row > Limits.CELLS) {
                    throw Limits.exceeded(Limits.CELLS, "rows");
                }
                grid.add(row, record.stream().map(Cell::of).toList());
            }
        } catch (IOException | UncheckedIOException e) {
            throw new InvalidInputException(
                    "row " + (row + 1) + ": a quotation mark is not closed, or text follows the closing one; "
                            + "put the whole value in quotes, and double any quote inside it",
                    e);
        }
        return grid.build(separator.equals(";") && separators > 0 ? Grid.Shape.SEMICOLON_TEXT : Grid.Shape.TEXT);
    }
}
