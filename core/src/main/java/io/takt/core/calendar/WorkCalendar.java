package io.takt.core.calendar;

import io.takt.core.InvalidInputException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;

/**
 * A machine works whenever the clocks of its zone show a time inside a shift and outside every break, unless it has an
 * outage. So a night shift is an hour shorter when daylight saving begins. With no shifts it works around the clock.
 */
public record WorkCalendar(ZoneId zone, List<WeeklyPeriod> shifts, List<WeeklyPeriod> breaks, List<Outage> outages) {
    public static final WorkCalendar ALWAYS = new WorkCalendar(ZoneOffset.UTC, List.of(), List.of(), List.of());

    public WorkCalendar {
        shifts = List.copyOf(shifts);
        breaks = List.copyOf(breaks);
        outages = List.copyOf(outages);
        if (!breaks.isEmpty() && Week.of(shifts, breaks).isIdle()) {
            throw new InvalidInputException("breaks cover every shift; leave some time for work");
        }
    }

    /** Whether an outage with no known end has begun. */
    public boolean isDownAt(Instant time) {
        return outages.stream()
                .anyMatch(outage -> outage.end() == null && !outage.start().isAfter(time));
    }

    /** Whether the machine never stops from this time on. */
    public boolean isUnbrokenFrom(Instant time) {
        return shifts.isEmpty()
                && breaks.isEmpty()
                && outages.stream()
                        .allMatch(
                                outage -> outage.end() != null && !outage.end().isAfter(time));
    }

    /** Assumes that each outage with no known end lasts for {@code guess} more, from now or from its later start. */
    public WorkCalendar withOutagesEnding(Instant now, Duration guess) {
        if (outages.stream().allMatch(outage -> outage.end() != null)) {
            return this;
        }
        List<Outage> ended = outages.stream()
                .map(outage -> outage.end() != null
                        ? outage
                        : new Outage(outage.start(), (now.isAfter(outage.start()) ? now : outage.start()).plus(guess)))
                .toList();
        return new WorkCalendar(zone, shifts, breaks, ended);
    }

    /** The axis of working time for an instance whose time 0 is {@code zero} and whose times count {@code unit}s. */
    public WorkingTime from(Instant zero, Duration unit) {
        return new WorkingTime(Timeline.of(this, zero), zero, unit);
    }
}
