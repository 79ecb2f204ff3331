package io.takt.cli.files;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** A unit of time, under the names that people give it. */
enum Unit {
    MILLISECONDS(1, "ms|msecs?|millis|milliseconds?"),
    SECONDS(1000, "s|secs?|seconds?|sek|sekunden?|secondes|segundos"),
    MINUTES(60_000, "m|mn|e?mins?|minutes?|minuten|minutos|mm:ss"),
    HOURS(3_600_000, "h|e?hrs?|hours?|std|stunden?|heures?|horas?|hh?:mm(:ss)?"),
    DAYS(86_400_000, "d|e?days?|dys?|tag(en?)?|jours?|d[ií]as?"),
    WEEKS(604_800_000, "w|wks?|weeks?|wochen?|semaines?|semanas?");

    private static final Pattern NOT_LETTERS = Pattern.compile("\\P{L}++");

    private final double millis;

    @SuppressWarnings("ImmutableEnumChecker") // a Pattern is immutable
    private final Pattern names;

    Unit(double millis, String names) {
        this.millis = millis;
        this.names = Pattern.compile("(?:" + names + ")\\.?");
    }

    static Optional<Unit> named(String text) {
        String name = text.strip().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(unit -> unit.names.matcher(name).matches())
                .findFirst();
    }

    boolean isDays() {
        return compareTo(DAYS) >= 0;
    }

    static boolean mentionsDays(String text) {
        return NOT_LETTERS
                .splitAsStream(text)
                .flatMap(word -> named(word).stream())
                .anyMatch(Unit::isDays);
    }

    double convert(double amount, Unit target) {
        return this == target ? amount : amount * millis / target.millis;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
