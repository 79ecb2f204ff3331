package io.takt.schemas.events;

import io.takt.core.InvalidInputException;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.internal.Ids;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The most that the planner accepts. Together these keep every instance and schedule inside one Kafka record, every
 * cost finite and every time exact, so that no event which passes them can fail later.
 */
public final class Limits {
    public static final int EVENT_BYTES = 256 * 1024;
    public static final int OPEN_JOBS = 30_000;
    public static final int OPEN_CURVE_POINTS = 400_000;
    public static final Duration OPEN_WORK = Duration.ofDays(60 * 366);

    public static final int SHOP_MACHINES = 500;

    static final int ID_BYTES = Ids.BYTES;
    static final int CURVE_POINTS = 256;
    static final int WEEKLY_PERIODS = 200;
    static final int OUTAGES = 1000;
    static final double WEIGHT = 1e15;
    static final double EXPONENT = 8;
    static final Instant EARLIEST = Instant.parse("1900-01-01T00:00:00Z");
    static final Instant LATEST = Instant.parse("2200-01-01T00:00:00Z");

    private Limits() {}

    static void checkId(String field, String id) {
        Ids.check(field, id);
    }

    static void checkTime(String field, @Nullable Instant time) {
        if (time != null && (time.isBefore(EARLIEST) || time.isAfter(LATEST))) {
            throw new InvalidInputException(field + " is " + time + "; it must lie between the years 1900 and 2200");
        }
    }

    static void checkIdIfGiven(String field, @Nullable String id) {
        if (id != null) {
            checkId(field, id);
        }
    }

    static void checkWork(String field, long millis, long least) {
        if (millis < least || millis > OPEN_WORK.toMillis()) {
            throw new InvalidInputException(
                    field + " is " + millis + "; it must be between " + least + " ms and 60 years");
        }
    }

    static void checkWeight(String field, double value) {
        if (!(value >= 0 && value <= WEIGHT)) {
            throw new InvalidInputException(field + " is " + value + "; it must be between 0 and " + WEIGHT);
        }
    }

    static void checkCount(String field, int count, int limit) {
        if (count > limit) {
            throw new InvalidInputException(field + " has " + count + " entries; the limit is " + limit);
        }
    }

    static void checkCalendar(WorkCalendar calendar) {
        checkCount("shifts", calendar.shifts().size(), WEEKLY_PERIODS);
        checkCount("breaks", calendar.breaks().size(), WEEKLY_PERIODS);
        checkCount("outages", calendar.outages().size(), OUTAGES);
        calendar.outages().forEach(outage -> {
            checkTime("an outage's start", outage.start());
            checkTime("an outage's end", outage.end());
        });
    }

    /** An immutable copy. */
    static Map<String, Map<String, Long>> checkedTable(Map<String, Map<String, Long>> timesMs) {
        Map<String, Map<String, Long>> rows = new TreeMap<>();
        timesMs.forEach((from, row) -> {
            checkId("a family in timesMs", from);
            row.forEach((to, millis) -> {
                checkId("a family in timesMs", to);
                checkWork("the changeover from " + from + " to " + to, millis, 0);
            });
            rows.put(from, Collections.unmodifiableMap(new TreeMap<>(row)));
        });
        return Collections.unmodifiableMap(rows);
    }
}
