package io.takt.schemas.internal;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.Temporal;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Parses ISO-8601 as programs and databases print it. */
final class IsoTimes {
    private static final DateTimeFormatter ANY = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_DATE)
            .optionalStart()
            .appendLiteral('T')
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .appendPattern("[[ ]XXXXX][[ ]XXXX][[ ]X]['['VV']']")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    /** The two forms that nearly every producer sends, with 0 for a digit. */
    private static final String SECONDS = "0000-00-00T00:00:00Z";

    private static final String MILLIS = "0000-00-00T00:00:00.000Z";
    private static final int DATE_LENGTH = 10;

    private IsoTimes() {}

    /** An {@link Instant}; a {@link LocalDateTime} or {@link LocalDate} if the text has no offset; or null. */
    static @Nullable Temporal parse(String text) {
        try {
            if (hasForm(text, SECONDS) || hasForm(text, MILLIS)) {
                return utc(text);
            }
            if (text.length() < DATE_LENGTH || text.indexOf('-', 1) < 0) {
                return null;
            }
            TemporalAccessor parts = ANY.parse(text.replaceFirst("^(.{10}) ", "$1T"));
            LocalDate date = LocalDate.from(parts);
            LocalTime time = parts.query(TemporalQueries.localTime());
            ZoneOffset offset = parts.query(TemporalQueries.offset());
            if (time == null) {
                return date;
            }
            if (offset != null) {
                return date.atTime(time).toInstant(offset);
            }
            return parts.query(TemporalQueries.zoneId()) == null ? date.atTime(time) : Instant.from(parts);
        } catch (DateTimeException invalid) {
            return null;
        }
    }

    private static boolean hasForm(String text, String form) {
        if (text.length() != form.length()) {
            return false;
        }
        for (int at = 0; at < form.length(); at++) {
            char character = text.charAt(at);
            if (form.charAt(at) == '0' ? character < '0' || character > '9' : character != form.charAt(at)) {
                return false;
            }
        }
        return true;
    }

    private static Instant utc(String text) {
        return LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10))
                .atTime(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19))
                .toInstant(ZoneOffset.UTC)
                .plusMillis(text.length() == MILLIS.length() ? digits(text, 20, 23) : 0);
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
