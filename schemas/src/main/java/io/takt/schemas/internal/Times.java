package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads the times of one event.
 *
 * @param zone of times that have none; null if nobody has named one
 * @param assumedUtc hears of each field that was read as UTC for want of a zone
 */
record Times(@Nullable ZoneId zone, Doubt doubt, Consumer<String> assumedUtc) {
    static final String ZONE_SETTING = "planner.event.zone";
    static final Times LITERAL = new Times(null, Doubt.NOTHING, field -> {});

    private static final String FORMS = "a time with its zone, such as 2031-03-03T08:00:00Z, or epoch milliseconds";

    /** Which numbers are refused if they look like another unit than milliseconds. */
    enum Doubt {
        NOTHING,
        PLAIN_NUMBERS,
        TIMESTAMPS_TOO
    }

    /** The moment that a date without a time of day stands for. */
    enum Day {
        START,
        END,
        NONE
    }

    @Nullable
    Instant read(JsonFields in, String field, Day day) {
        JsonNode value = in.get(field);
        if (value == null) {
            return null;
        }
        Temporal written = value.isTextual() ? IsoTimes.parse(value.textValue()) : null;
        if (written == null) {
            return number(in, field);
        }
        try {
            Instant time = written instanceof Instant instant ? instant : local(in, field, written, day);
            return Instant.ofEpochMilli(time.toEpochMilli());
        } catch (DateTimeException | ArithmeticException e) {
            throw in.wrong(field, FORMS);
        }
    }

    private Instant number(JsonFields in, String field) {
        JsonNode value = in.numeric(field);
        if (value == null || !value.isNumber()) {
            throw in.wrong(field, FORMS);
        }
        boolean doubted = value instanceof LogicalTypes.Timestamp
                ? doubt == Doubt.TIMESTAMPS_TOO && (EpochUnits.isSeconds(value.doubleValue()) || isFarAhead(value))
                : doubt != Doubt.NOTHING;
        String slip = doubted ? EpochUnits.slip(value.doubleValue()) : null;
        if (slip != null) {
            throw in.refusal(
                    field,
                    "is " + in.shown(field) + ", which looks like " + slip + ", or send ISO-8601 text with a zone");
        }
        if (!value.canConvertToLong()) {
            throw in.wrong(field, FORMS);
        }
        return Instant.ofEpochMilli(value.longValue());
    }

    private static boolean isFarAhead(JsonNode millis) {
        return millis.doubleValue() > 1e14;
    }

    private Instant local(JsonFields in, String field, Temporal written, Day day) {
        LocalDateTime time;
        if (!(written instanceof LocalDate date)) {
            time = (LocalDateTime) written;
        } else if (day == Day.NONE) {
            throw in.wrong(field, FORMS);
        } else {
            time = date.plusDays(day == Day.END ? 1 : 0).atStartOfDay();
        }
        if (zone != null) {
            return time.atZone(zone).toInstant();
        }
        if (!(in.get(field) instanceof LogicalTypes.UtcByDefault)) {
            throw in.wrong(field, FORMS + "; for local times, give the event a zone or set " + ZONE_SETTING);
        }
        assumedUtc.accept(field);
        return time.toInstant(ZoneOffset.UTC);
    }
}
