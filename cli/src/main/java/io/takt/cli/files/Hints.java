package io.takt.cli.files;

import java.nio.charset.Charset;
import java.time.Clock;
import java.util.Optional;

/**
 * What the user says about a file where the file itself may not.
 *
 * @param clock gives the zone of times that name none, and the start of a plan that has no other
 * @param calendar whether the jobs are to be planned around a calendar
 * @param live whether the jobs are for a running shop, where plain numbers are minutes from now unless said otherwise
 */
record Hints(
        Mapping mapping,
        Optional<String> sheet,
        Optional<Charset> encoding,
        Optional<DecimalMark> decimal,
        Optional<DateOrder> dateOrder,
        Optional<Unit> unit,
        Optional<String> start,
        Clock clock,
        boolean calendar,
        boolean live) {

    static Hints none(Clock clock) {
        return new Hints(
                Mapping.NONE,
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
