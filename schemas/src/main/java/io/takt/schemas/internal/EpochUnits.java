package io.takt.schemas.internal;

import io.takt.schemas.avro.CalendarOutage;
import io.takt.schemas.avro.CostPoint;
import io.takt.schemas.avro.JobEvent;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Knows numbers that are absurd as epoch milliseconds, and a likely time in another unit. */
final class EpochUnits {
    /** 1997-05-19 and 2200-01-01. A spreadsheet's day numbers lie between them too. */
    private static final long FIRST_DAY = 10_000;

    private static final long LAST_DAY = 84_006;
    private static final long SECONDS_A_DAY = Duration.ofDays(1).toSeconds();

    private EpochUnits() {}

    /** What the number probably counts, and the fix; null if it may well be milliseconds. */
    static @Nullable String slip(double number) {
        if (counts(number, 1)) {
            return "a count of days; multiply epoch days by 86400000";
        } else if (number >= 1900_01_01 && number <= 2200_01_01) {
            return "a date written as YYYYMMDD; send epoch milliseconds";
        } else if (isSeconds(number)) {
            return "epoch seconds; multiply it by 1000";
        } else if (counts(number, SECONDS_A_DAY * 1e6)) {
            return "epoch microseconds; divide it by 1000";
        }
        return counts(number, SECONDS_A_DAY * 1e9) ? "epoch nanoseconds; divide it by 1000000" : null;
    }

    static boolean isSeconds(double number) {
        return counts(number, (double) SECONDS_A_DAY);
    }

    /** Whether one of the record's times could be epoch seconds that were put where milliseconds belong. */
    static boolean holdsSeconds(JobEvent record) {
        boolean found = isSeconds(record.getAt())
                || isSeconds(record.getRelease())
                || isSeconds(record.getDue())
                || isSeconds(record.getStart())
                || isSeconds(record.getUntil());
        for (CostPoint point : record.getCurve()) {
            found |= isSeconds(point.getTime());
        }
        if (record.getCalendar() != null) {
            for (CalendarOutage outage : record.getCalendar().getOutages()) {
                found |= isSeconds(outage.getStart()) || isSeconds(outage.getEnd());
            }
        }
        return found;
    }

    private static boolean isSeconds(@Nullable Instant time) {
        return time != null && isSeconds((double) time.toEpochMilli());
    }

    private static boolean counts(double number, double unitsADay) {
        return number >= FIRST_DAY * unitsADay && number <= LAST_DAY * unitsADay;
    }
}
