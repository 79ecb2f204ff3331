package io.takt.schemas;

import io.takt.core.InvalidInputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lengths of time as settings and flags spell them: {@code 200ms}, {@code 10s}, {@code 1.5m}, {@code 2h}, {@code 7d}. */
public final class Durations {
    private record Unit(String suffix, long millis) {}

    private static final List<Unit> LARGEST_FIRST = List.of(
            new Unit("d", 86_400_000),
            new Unit("h", 3_600_000),
            new Unit("m", 60_000),
            new Unit("s", 1000),
            new Unit("ms", 1));
    private static final Pattern NUMBER_AND_UNIT = Pattern.compile("(\\d{1,12}(?:\\.\\d{1,9})?) ?([a-z]+)");
    private static final Duration LONGEST = Duration.ofDays(36_500);

    private Durations() {}

    /** Also accepts {@code 0} and ISO-8601, such as {@code PT1M}. */
    public static Duration parse(String text) {
        String plain = text.strip().toLowerCase(Locale.ROOT);
        try {
            Duration duration = plain.equals("0") ? Duration.ZERO : withUnit(plain);
            if (duration.isNegative() || duration.compareTo(LONGEST) > 0) {
                throw new InvalidInputException("'" + text + "' must be between zero and a hundred years");
            }
            return duration;
        } catch (DateTimeParseException e) {
            throw new InvalidInputException(
                    "'" + text + "' is not a length of time; write it like 200ms, 10s, 5m, 2h or 7d", e);
        }
    }

    /** Writes whole milliseconds, in the largest unit that divides them. */
    public static String format(Duration duration) {
        long millis = duration.toMillis();
        return LARGEST_FIRST.stream()
                .filter(unit -> millis != 0 && millis % unit.millis() == 0)
                .findFirst()
                .map(unit -> millis / unit.millis() + unit.suffix())
                .orElse("0s");
    }

    private static Duration withUnit(String text) {
        Matcher parts = NUMBER_AND_UNIT.matcher(text);
        if (parts.matches()) {
            for (Unit unit : LARGEST_FIRST) {
                if (unit.suffix().equals(parts.group(2))) {
                    BigDecimal seconds = new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unit.millis(), 3));
                    long nanos =
                            seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue();
                    return Duration.ofSeconds(seconds.longValue(), nanos);
                }
            }
        }
        return Duration.parse(text);
    }
}
