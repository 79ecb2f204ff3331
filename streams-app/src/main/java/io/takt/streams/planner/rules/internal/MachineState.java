package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.WorkCalendar;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What is known of one machine of a shop. */
final class MachineState {
    final String name;
    final RecentStarts starts = new RecentStarts();
    MachineSettings settings = MachineSettings.NONE;
    /** Its own calendar within the shop's, with its breakdowns. */
    WorkCalendar calendar = WorkCalendar.ALWAYS;
    /** The shop's count of changes when that calendar last changed. */
    long calendarChanged;

    @Nullable
    OpenJob running;
    /** How many open jobs name it. */
    int jobs;

    @Nullable
    Upcoming upcoming;

    /** The job that was planned next when the machine fell free. Its changeover is taken to have begun then. */
    record Upcoming(String job, long freeSince) {}

    MachineState(String name) {
        this.name = name;
    }

    /** That of the last job that it did, unless an event has said otherwise since. */
    @Nullable
    String family() {
        RecentStarts.Start last = starts.latest();
        return last == null || last.stamp().isBefore(settings.familyStamp()) ? settings.family() : last.family();
    }

    /** Whether an outage or a breakdown is under way. */
    boolean isStoppedAt(Instant time) {
        return calendar.outages().stream()
                .anyMatch(outage -> !outage.start().isAfter(time)
                        && (outage.end() == null || outage.end().isAfter(time)));
    }

    /** Whether anything would be lost with it, given that starts before a time no longer matter. */
    boolean matters(Instant since) {
        return jobs > 0
                || !settings.equals(MachineSettings.NONE)
                || !starts.last().instant().isBefore(since);
    }

    MachineState withoutJobs() {
        MachineState copy = new MachineState(name);
        starts.entries().forEach(copy.starts::add);
        copy.settings = settings;
        copy.calendar = calendar;
        copy.calendarChanged = calendarChanged;
        copy.upcoming = upcoming;
        return copy;
    }

    /** In milliseconds. */
    long workBetween(Instant from, Instant to) {
        Duration millisecond = Duration.ofMillis(1);
        return calendar.isUnbrokenFrom(from)
                ? to.toEpochMilli() - from.toEpochMilli()
                : calendar.withOutagesEnding(to, millisecond)
                        .from(from, millisecond)
                        .workBy(to);
    }
}
