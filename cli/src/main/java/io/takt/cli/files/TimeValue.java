package io.takt.cli.files;

import java.time.Duration;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Optional;

/** What a cell of a duration, release or due column says, before the file's axis of time is known. */
sealed interface TimeValue {
    TimeValue NONE = new None();

    /** The length from one point to a later one. Times of day with no date may pass midnight. */
    static Optional<TimeValue> between(TimeValue start, TimeValue end) {
        if (start instanceof Bare from && end instanceof Bare to && to.amount() >= from.amount()) {
            return Optional.of(new Bare(to.amount() - from.amount()));
        }
        if (start instanceof Moment from
                && end instanceof Moment to
                && from.stamp().time().isPresent()
                && to.stamp().time().isPresent()
                && from.stamp().date().isPresent() == to.stamp().date().isPresent()) {
            Duration span = Duration.between(
                    from.stamp().instant(LocalDate.EPOCH, ZoneOffset.UTC, false),
                    to.stamp().instant(LocalDate.EPOCH, ZoneOffset.UTC, false));
            span = span.isNegative() && to.stamp().date().isEmpty() ? span.plusDays(1) : span;
            return span.isNegative() ? Optional.empty() : Optional.of(new Span(span.toMillis() / 60_000.0));
        }
        return Optional.empty();
    }

    /** A blank cell. */
    record None() implements TimeValue {}

    /** A number with no unit of its own. */
    record Bare(double amount) implements TimeValue {}

    /** A length of time that named its unit. */
    record Span(double minutes) implements TimeValue {}

    /** A point on the clock. */
    record Moment(Dates.Stamp stamp) implements TimeValue {}
}
