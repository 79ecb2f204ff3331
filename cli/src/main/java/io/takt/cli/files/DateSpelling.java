package io.takt.cli.files;

import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.Stream;

/** How a file writes its dates: the pattern that writes most of them again as they are. */
record DateSpelling(String pattern, Locale locale) {
    private static final List<String> DATES = List.of(
            "uuuu-MM-dd",
            "uuuu/MM/dd",
            "uuuu/M/d",
            "uuuu.MM.dd",
            "uuuuMMdd",
            "dd.MM.uuuu",
            "d.M.uuuu",
            "dd.MM.uu",
            "d.M.uu",
            "dd/MM/uuuu",
            "MM/dd/uuuu",
            "d/M/uuuu",
            "M/d/uuuu",
            "dd/MM/uu",
            "MM/dd/uu",
            "d/M/uu",
            "M/d/uu",
            "dd-MM-uuuu",
            "MM-dd-uuuu",
            "d MMM uuuu",
            "dd MMM uuuu",
            "d MMMM uuuu",
            "d. MMMM uuuu",
            "dd-MMM-uuuu",
            "dd-MMM-uu",
            "d-MMM-uu",
            "MMM d, uuuu",
            "MMMM d, uuuu",
            "EEE M/d/uu",
            "EEE dd/MM/uu",
            "EEE dd.MM.uu");
    private static final List<String> TIMES = List.of(
            " HH:mm",
            " HH:mm:ss",
            " H:mm",
            " H:mm:ss",
            "'T'HH:mm",
            "'T'HH:mm:ss",
            "'T'HH:mmXXX",
            "'T'HH:mm:ssXXX",
            " HH:mm:ssXXX",
            " h:mm a",
            " hh:mm a",
            " h:mm:ss a",
            " hh:mm:ss a");

    static DateSpelling of(List<Cell> cells, Dates dates) {
        Map<String, ZonedDateTime> samples = new HashMap<>();
        for (Cell cell : cells) {
            if (!(cell.detail() instanceof Cell.Formatted)
                    && !cell.typed()
                    && cell.text().matches("\\d{8}|.*\\d\\D++\\d.*\\D\\d.*|.*\\p{L}{3}.*\\d{4}.*")) {
                dates.tryStamp(cell)
                        .ifPresent(stamp -> stamp.date()
                                .ifPresent(day -> samples.put(
                                        cell.text(),
                                        day.atTime(stamp.time().orElse(LocalTime.MIDNIGHT))
                                                .atZone(stamp.zone().orElse(ZoneOffset.UTC)))));
            }
        }
        boolean monthFirst = dates.order().equals(Optional.of(Hints.DateOrder.MDY));
        boolean named = samples.keySet().stream().anyMatch(text -> text.matches(".*\\p{L}{3}.*"));
        DateSpelling date = best(
                DATES.stream()
                        .filter(pattern -> named || !pattern.matches(".*(MMM|EEE).*"))
                        .filter(pattern -> !pattern.matches(monthFirst ? "d++[/-]MM?[/-].*" : "MM?[/-].*"))
                        .flatMap(pattern -> (named
                                        ? Stream.of(Locale.US, Locale.GERMANY, Locale.FRANCE)
                                        : Stream.of(Locale.US))
                                .map(locale -> new DateSpelling(pattern, locale))),
                samples,
                (text, written) -> text.startsWith(written)
                        && !text.substring(written.length()).matches("\\d.*"));
        return best(
                TIMES.stream().map(time -> new DateSpelling(date.pattern + time, date.locale)),
                samples,
                String::equals);
    }

    /** That of a workbook's own dates, else one like this pattern. */
    String workbookFormat(List<Cell> cells) {
        return cells.stream()
                .flatMap(cell -> cell.detail() instanceof Cell.Formatted date && !cell.typed()
                        ? Stream.of(date.format())
                        : Stream.empty())
                .filter(format -> format.toLowerCase(Locale.ROOT).contains("d"))
                .max(Comparator.comparing(DateSpelling::hasHours))
                .map(format -> hasHours(format) ? format : format.replace(";@", "") + " hh:mm")
                .orElseGet(() -> pattern.replace("'T'", " ")
                        .replace("XXX", "")
                        .replace('u', 'y')
                        .replace('E', 'd')
                        .toLowerCase(Locale.ROOT)
                        .replace(" a", " AM/PM"));
    }

    private static boolean hasHours(String format) {
        return format.toLowerCase(Locale.ROOT).contains("h");
    }

    /** On a tie, the first. */
    private static DateSpelling best(
            Stream<DateSpelling> candidates, Map<String, ZonedDateTime> samples, BiPredicate<String, String> agree) {
        return candidates
                .map(candidate -> {
                    DateTimeFormatter format = DateTimeFormatter.ofPattern(candidate.pattern, candidate.locale);
                    return Map.entry(
                            candidate,
                            samples.entrySet().stream()
                                    .filter(sample -> agree.test(sample.getKey(), format.format(sample.getValue())))
                                    .count());
                })
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
    }
}
