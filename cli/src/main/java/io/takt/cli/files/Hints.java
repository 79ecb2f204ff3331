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
 * @param live whether the jobs are for a running shop, where plain numbers are minutes from now unless said otherwise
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
        boolean live) {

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
                false);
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
                live);
    }

    Hints with(List<Sheet> others) {
        return new Hints(
                mapping, sheets, others, encoding, decimal, dateOrder, unit, day, start, clock, calendar, live);
    }

    Hints with(Mapping other) {
        return new Hints(other, sheets, tables, encoding, decimal, dateOrder, unit, day, start, clock, calendar, live);
    }

    Hints withCalendar() {
        return new Hints(mapping, sheets, tables, encoding, decimal, dateOrder, unit, day, start, clock, true, live);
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
