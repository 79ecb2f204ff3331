package io.takt.schemas.events;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.OptionalDouble;

/** One of everything, with every field set. The files in fixtures/events-1 hold these. */
final class Samples {
    static final Instant EIGHT = Instant.parse("2031-03-03T08:00:00Z");
    static final Instant NOON = Instant.parse("2031-03-03T12:00:00Z");
    static final Duration MINUTE = Duration.ofMinutes(1);

    static final WorkCalendar CALENDAR = new WorkCalendar(
            ZoneId.of("Europe/Berlin"),
            List.of(WeeklyPeriod.parse(List.of("mon", "tue"), "06:00", "14:00")),
            List.of(WeeklyPeriod.parse(List.of(), "10:00", "10:15")),
            List.of(new Outage(EIGHT, EIGHT.plusSeconds(60)), new Outage(NOON, null)));
    static final Terms TERMS = new Terms(
            540_000,
            EIGHT,
            NOON,
            3,
            0.5,
            1.5,
            EIGHT.minusSeconds(60),
            20,
            new Curve(List.of(new Curve.Point(EIGHT.toEpochMilli(), 0), new Curve.Point(NOON.toEpochMilli(), 7.5))));
    static final List<Event> EVENTS = List.of(
            new Event.Submit("press-4", "A17", TERMS, EIGHT),
            new Event.Start("press-4", "A17", EIGHT),
            new Event.Finish("press-4", "A17", NOON),
            new Event.Cancel("press-4", "Größe \"9\"", null),
            new Event.SetCalendar("press-4", CALENDAR, EIGHT));

    static final Quality QUALITY = new Quality(
            "auto",
            "3",
            OptionalDouble.of(10),
            Duration.ofMillis(12),
            List.of(new Solution.Stage("rule", 14, Duration.ofNanos(250_000))));
    static final Plan PLAN = new Plan(
            "press-4",
            8,
            true,
            EIGHT,
            12.5,
            QUALITY,
            true,
            List.of(
                    new Plan.Entry("A17", EIGHT, NOON, EIGHT, 12.5, true, false),
                    new Plan.Entry("B2", NOON, NOON.plusMillis(1), null, 0, false, true)),
            List.of(new Pause(EIGHT, EIGHT.plusSeconds(60))));
    static final SolveRequest REQUEST = new SolveRequest(
            "press-4",
            7,
            EIGHT,
            MINUTE,
            CALENDAR.withOutagesEnding(EIGHT, MINUTE),
            2.5,
            Instance.of(TERMS.toJob("A17", EIGHT, MINUTE)),
            List.of(0));
    static final Answer ANSWER = new Answer("press-4", 7, true, List.of("A17"), QUALITY);

    private Samples() {}
}
