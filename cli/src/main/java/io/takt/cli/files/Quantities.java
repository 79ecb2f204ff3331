package io.takt.cli.files;

import io.takt.cli.files.Hints.DecimalMark;
import io.takt.core.InvalidInputException;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads numbers and spans of time. Most numbers show their own decimal mark; 1,250 takes it from the rest of the file. */
final class Quantities {
    private static final Pattern WITH_POINT = number("[,' ’]", "\\.");
    private static final Pattern WITH_COMMA = number("[.' ’]", ",");
    private static final Pattern COMMA_GROUP = Pattern.compile("\\d,\\d{3}\\b");
    private static final Pattern INTEGER = Pattern.compile("\\d{1,15}+");
    private static final Pattern CURRENCY =
            Pattern.compile("^(\\p{Sc}|USD|EUR|GBP|CHF) ?| ?(\\p{Sc}|USD|EUR|GBP|CHF)$");
    private static final Pattern COLONS =
            Pattern.compile("(?:(\\d{1,6}+) days?,? )?(\\d{1,9}+):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d++)?))?");
    private static final Pattern PART = Pattern.compile("\\G(\\d[\\d.,]*+|\\.\\d++) ?(\\p{L}++\\.?)?(?:,? and |,? |)");

    private static final Pattern COUNTED = Pattern.compile("(?i)(?<=\\d) ?(pcs?|pieces?|units?|ea|st|stk|nos)\\.?$");
    private static final int WORKING_DAYS = 5;

    private final Optional<DecimalMark> mark;

    private final Optional<Duration> workingDay;

    private Quantities(Optional<DecimalMark> mark, Optional<Duration> workingDay) {
        this.mark = mark;
        this.workingDay = workingDay;
    }

    /** For amounts of work, where a day may be a working day, and a week is then five of them. */
    Quantities ofWork(Optional<Duration> day) {
        return new Quantities(mark, day);
    }

    Optional<DecimalMark> mark() {
        return mark;
    }

    /** Whether the unit is longer on the clock than in work. */
    boolean shortens(Unit unit) {
        return workingDay.isPresent() && unit.isDays();
    }

    double minutes(double amount, Unit unit) {
        return shortens(unit)
                ? amount
                        * (unit == Unit.WEEKS ? WORKING_DAYS : 1)
                        * workingDay.orElseThrow().toMillis()
                        / 60_000
                : unit.convert(amount, Unit.MINUTES);
    }

    static boolean isAmount(Cell cell) {
        return amount(cell).isPresent();
    }

    /** Takes the decimal mark from the user, else from those cells that leave no doubt, else from the format. */
    static Quantities of(Stream<Cell> cells, Grid.Shape shape, Optional<DecimalMark> given) {
        List<Cell> texts =
                cells.filter(cell -> !cell.typed() && hasMark(cell.plain())).toList();
        List<DecimalMark> shown =
                texts.stream().flatMap(Quantities::markShown).distinct().toList();
        boolean pointByCustom = shown.isEmpty()
                && shape != Grid.Shape.SEMICOLON_TEXT
                && texts.stream()
                        .noneMatch(cell -> COMMA_GROUP.matcher(cell.text()).find());
        Optional<DecimalMark> custom = pointByCustom ? Optional.of(DecimalMark.POINT) : Optional.empty();
        return new Quantities(given.or(() -> shown.size() == 1 ? Optional.of(shown.get(0)) : custom), Optional.empty());
    }

    /** A cell's number, or its span in minutes, on the likeliest reading. Good enough to recognise a total. */
    static OptionalDouble amount(Cell cell) {
        Quantities lenient = new Quantities(Optional.of(DecimalMark.POINT), Optional.empty());
        OptionalDouble number = lenient.tryNumber(cell);
        return number.isPresent() ? number : lenient.tryMinutes(cell, Optional.empty());
    }

    double number(Cell cell) {
        return tryNumber(cell).orElseThrow(() -> unreadable(cell, "a number"));
    }

    /** A number that is not negative, and may be followed by what it counts. */
    double count(Cell cell) {
        double count = number(
                cell.typed() ? cell : Cell.of(COUNTED.matcher(cell.text()).replaceFirst("")));
        if (count < 0) {
            throw new InvalidInputException("is " + cell.text() + "; it must be zero or more");
        }
        return count;
    }

    static InvalidInputException unreadable(Cell cell, String expected) {
        return new InvalidInputException(
                cell.text().startsWith("=")
                        ? cell.quoted()
                                + " is a formula with no saved result; open the file in a spreadsheet and save it"
                        : cell.quoted() + " is not " + expected);
    }

    OptionalDouble tryNumber(Cell cell) {
        OptionalDouble value = cell.typed() || INTEGER.matcher(cell.text()).matches()
                ? OptionalDouble.of(Double.parseDouble(cell.text()))
                : parse(bare(cell));
        return value.stream().filter(Double::isFinite).findAny();
    }

    /** A span that carries its own unit: 1h30m, 75 min, 0:30 or PT90M. In a column of minutes, 1:30 is 90 seconds. */
    OptionalDouble tryMinutes(Cell cell, Optional<Unit> columnUnit) {
        // MS Project marks an estimate with a question mark.
        String text = cell.text().endsWith("?") ? cell.plain().replace("?", "") : cell.plain();
        Matcher colons = COLONS.matcher(text);
        if (colons.matches()) {
            double minutes = group(colons, 1) * 1440 + group(colons, 2) * 60 + group(colons, 3) + group(colons, 4) / 60;
            boolean minutesFirst = colons.group(4) == null && columnUnit.equals(Optional.of(Unit.MINUTES));
            return OptionalDouble.of(minutesFirst ? minutes / 60 : minutes);
        }
        return text.regionMatches(true, 0, "P", 0, 1) ? iso(text) : parts(text);
    }

    private OptionalDouble parts(String text) {
        Matcher part = PART.matcher(text);
        double minutes = 0;
        int end = 0;
        Optional<Unit> previous = Optional.empty();
        while (part.find()) {
            // The minutes of 1h30 go without a unit.
            Optional<Unit> unit = part.group(2) != null
                    ? Unit.named(part.group(2))
                    : previous.filter(Unit.HOURS::equals).map(hours -> Unit.MINUTES);
            OptionalDouble amount = unit.isPresent() ? parse(part.group(1)) : OptionalDouble.empty();
            if (amount.isEmpty()) {
                return amount;
            }
            minutes += minutes(amount.getAsDouble(), unit.orElseThrow());
            previous = unit;
            end = part.end();
        }
        return end > 0 && end == text.length() ? OptionalDouble.of(minutes) : OptionalDouble.empty();
    }

    private static OptionalDouble iso(String text) {
        try {
            Duration span = Duration.parse(text);
            return OptionalDouble.of((span.toSeconds() + span.toNanosPart() / 1e9) / 60);
        } catch (DateTimeParseException e) {
            return OptionalDouble.empty();
        }
    }

    private OptionalDouble parse(String text) {
        boolean point = WITH_POINT.matcher(text).matches();
        boolean comma = WITH_COMMA.matcher(text).matches();
        if (point && comma && hasMark(text)) {
            point = mark.orElseThrow(() -> new InvalidInputException('"' + text + "\" may have decimals or thousands; "
                            + "name the decimal mark with --decimal point or --decimal comma"))
                    == DecimalMark.POINT;
        } else if (!point && !comma) {
            return OptionalDouble.empty();
        }
        String digits = text.replace(point ? "," : ".", "").replace(',', '.');
        return OptionalDouble.of(
                Double.parseDouble(digits.replace(" ", "").replace("'", "").replace("’", "")));
    }

    private static Stream<DecimalMark> markShown(Cell cell) {
        String text = bare(cell);
        Matcher part = PART.matcher(text);
        String number = part.matches() && part.group(2) != null ? part.group(1) : text;
        boolean point = WITH_POINT.matcher(number).matches();
        return point == WITH_COMMA.matcher(number).matches()
                ? Stream.empty()
                : Stream.of(point ? DecimalMark.POINT : DecimalMark.COMMA);
    }

    private static boolean hasMark(String text) {
        return text.contains(".") || text.contains(",");
    }

    private static String bare(Cell cell) {
        return CURRENCY.matcher(cell.plain()).replaceAll("").replace('−', '-');
    }

    private static double group(Matcher matcher, int group) {
        return matcher.group(group) == null ? 0 : Double.parseDouble(matcher.group(group));
    }

    private static Pattern number(String grouping, String decimal) {
        String whole = "(?:[1-9]\\d{0,2}(?:" + grouping + "\\d{3})++|\\d++)";
        return Pattern.compile(
                "[+-]?(?:" + whole + "(?:" + decimal + "\\d*+)?|" + decimal + "\\d++)(?:[eE][+-]?\\d{1,3})?");
    }
}
