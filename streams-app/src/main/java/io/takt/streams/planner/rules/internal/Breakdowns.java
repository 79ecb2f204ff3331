package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.Outage;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A machine's latest down and up events, oldest first. */
record Breakdowns(List<Report> reports) {
    static final Breakdowns NONE = new Breakdowns(List.of());

    private static final int KEPT = 64;

    /** @param until when a machine that is down is expected back */
    record Report(Stamp stamp, boolean down, @Nullable Instant until) {}

    Breakdowns with(Report report) {
        List<Report> all = new ArrayList<>(and(new Breakdowns(List.of(report))).reports);
        if (all.size() > KEPT) {
            // The last up stays, or an outage that it ended would be open again.
            boolean isLastUp = !all.get(0).down() && all.stream().skip(1).allMatch(Report::down);
            all.remove(isLastUp ? 1 : 0);
        }
        return new Breakdowns(List.copyOf(all));
    }

    Breakdowns and(Breakdowns other) {
        return other.reports.isEmpty()
                ? this
                : new Breakdowns(Stream.concat(reports.stream(), other.reports.stream())
                        .distinct()
                        .sorted(Comparator.comparing(Report::stamp))
                        .toList());
    }

    /** Each down lasts until the next report, or its own end if that is sooner. */
    List<Outage> outages() {
        List<Outage> outages = new ArrayList<>();
        for (int index = 0; index < reports.size(); index++) {
            Report report = reports.get(index);
            Instant start = report.stamp().instant();
            Instant end = report.until();
            if (index + 1 < reports.size()) {
                Instant next = reports.get(index + 1).stamp().instant();
                end = end == null ? next : Times.earlier(end, next);
            }
            if (report.down() && (end == null || end.isAfter(start))) {
                outages.add(new Outage(start, end));
            }
        }
        return outages;
    }

    /** A calendar's outage that has no end is over at the first up after both it and the calendar. */
    Outage ended(Outage outage, Stamp calendar) {
        return reports.stream()
                .filter(report -> outage.end() == null && !report.down() && calendar.isBefore(report.stamp()))
                .map(report -> report.stamp().instant())
                .filter(outage.start()::isBefore)
                .findFirst()
                .map(end -> new Outage(outage.start(), end))
                .orElse(outage);
    }
}
