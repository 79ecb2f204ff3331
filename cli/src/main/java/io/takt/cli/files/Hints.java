package io.takt.cli.files;

import java.nio.charset.Charset;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * What the user says about a file where the file itself may not.
 *
 * @param tables changeovers and machines from files of their own
 * @param day how much work a day of a duration is
 * @param clock gives the zone of times that name none, and the start of a plan that has no other
 * @param calendar whether the jobs are to be planned around a calendar
 *
 */
record Hints(
        Mapping mapping,
        SheetRoles sheets,
        List<Sheet> tables,
        Optional<Charset> encoding,
        Optional<DecimalMark> decimal,
        Optional<DateOrder> dateOrder,
        Optional<Unit> unit,
        Optional<Duration> day,
        Optional<String> start,
        Clock clock,
        boolean calendar,
        Purpose purpose) {

    static Hints none(Clock clock) {
        return new Hints(
                Mapping.NONE,
                SheetRoles.NONE,
                List.of(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                Optional.empty(),
                clock,
                false,
                Purpose.PLAN);
    }

    /** For a file other than that of the jobs. */
    Hints withoutSheets() {
        return new Hints(
                mapping,
                SheetRoles.NONE,
                tables,
                encoding,
                decimal,
                dateOrder,
                unit,
                day,
                start,
                clock,
                calendar,
                purpose);
    }

    Hints with(List<Sheet> others) {
        return new Hints(
                mapping, sheets, others, encoding, decimal, dateOrder, unit, day, start, clock, calendar, purpose);
    }

    Hints with(Mapping other) {
        return new Hints(
                other, sheets, tables, encoding, decimal, dateOrder, unit, day, start, clock, calendar, purpose);
    }

    Hints withCalendar() {
        return new Hints(mapping, sheets, tables, encoding, decimal, dateOrder, unit, day, start, clock, true, purpose);
    }

    boolean live() {
        return purpose == Purpose.LIVE;
    }

    /** What the jobs are read for. */
    enum Purpose {
        PLAN,
        /** A running shop, where plain numbers are minutes from now unless said otherwise. */
        LIVE,
        /** Finished jobs count too, with when they became known and what really happened. */
        REPLAY
    }

    /** What stands before the decimals. */
    enum DecimalMark {
        POINT,
        COMMA
    }

    /** How to read 01/02/2031. */
    enum DateOrder {
        DMY,
        MDY
    }
}
