package io.takt.cli.files;

/** What a cell of a duration, release or due column says, before the file's axis of time is known. */
sealed interface TimeValue {
    TimeValue NONE = new None();

    /** A blank cell. */
    record None() implements TimeValue {}

    /** A number with no unit of its own. */
    record Bare(double amount) implements TimeValue {}

    /** A length of time that named its unit. */
    record Span(double minutes) implements TimeValue {}

    /** A point on the clock. */
    record Moment(Dates.Stamp stamp) implements TimeValue {}
}
