package io.takt.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import io.takt.core.StandardCost;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class WorkCalendarTest {
    private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
    private static final Duration MINUTE = Duration.ofMinutes(1);
    private static final Duration STEP = Duration.ofMinutes(30);
    private static final WeeklyPeriod NIGHT = WeeklyPeriod.parse(List.of("Saturday"), "22:00", "6:00");

    @Test
    void aNightShiftFollowsTheClocksThroughDaylightSaving() {
        WorkCalendar nights = new WorkCalendar(BERLIN, List.of(NIGHT), List.of(), List.of());
        assertThat(firstShift(nights, "2031-03-22T12:00:00Z")).hasHours(8);
        assertThat(firstShift(nights, "2031-03-29T12:00:00Z")).hasHours(7);
        assertThat(firstShift(nights, "2031-10-25T12:00:00Z")).hasHours(9);
    }

    @Test
    void aJobEndsBeforeAPauseAndTheNextStartsAfterIt() {
        WeeklyPeriod day = WeeklyPeriod.parse(List.of(), "08:00", "09:00");
        WorkingTime axis = new WorkCalendar(BERLIN, List.of(day), List.of(), List.of())
                .from(Instant.parse("2031-03-03T07:00:00Z"), MINUTE);
        StandardCost cost = StandardCost.tardiness(60, 1);
        Instance working = axis.toWorking(
                Instance.of(new Job("a", 59.9, 0, cost), new Job("b", 0.1, 0, cost), new Job("c", 90, 100, cost)));
        assertThat(axis.toClock(Schedule.asListed(working)))
                .extracting(Slot::start, Slot::end, Slot::cost)
                .containsExactly(tuple(0.0, 59.9, 0.0), tuple(59.9, 60.0, 0.0), tuple(1440.0, 2910.0, 2850.0));
    }

    @Test
    void anInstanceThatNoPauseTouchesKeepsItsFastCosts() {
        Instance instance = Instance.of(new Job("a", 60, 0, StandardCost.completion(1)));
        WorkCalendar nights = new WorkCalendar(BERLIN, List.of(NIGHT), List.of(), List.of());
        assertThat(nights.from(Instant.parse("2031-03-22T22:00:00Z"), MINUTE).toWorking(instance))
                .isSameAs(instance);
    }

    @Test
    void refusesWhatCannotBePlanned() {
        assertThatThrownBy(() -> new WorkCalendar(BERLIN, List.of(NIGHT), List.of(NIGHT), List.of()))
                .hasMessageContaining("breaks cover every shift");
        assertThatThrownBy(() -> WeeklyPeriod.parse(List.of("Mo"), "06:00", "24:00"))
                .hasMessageContaining("days holds 'Mo'");
        WorkCalendar down = new WorkCalendar(BERLIN, List.of(), List.of(), List.of(new Outage(Instant.EPOCH, null)));
        assertThatThrownBy(() -> down.from(Instant.EPOCH, MINUTE)).hasMessageContaining("has no end");
    }

    @Property(tries = 60, seed = "7")
    void agreesWithReadingTheClockEveryHalfHour(@ForAll long seed) {
        Random random = new Random(seed);
        Instant zero = Instant.parse(random.nextBoolean() ? "2031-03-24T00:00:00Z" : "2031-10-20T00:00:00Z");
        WorkCalendar calendar = new WorkCalendar(
                BERLIN,
                Stream.generate(() -> period(random))
                        .limit(6L * random.nextInt(3))
                        .toList(),
                List.of(period(random)),
                Stream.generate(() -> zero.plus(STEP.multipliedBy(random.nextInt(500) - 20)))
                        .limit(random.nextInt(5))
                        .map(start -> new Outage(start, start.plus(STEP.multipliedBy(1 + random.nextInt(80)))))
                        .toList());
        WorkingTime axis = calendar.from(zero, MINUTE);
        List<Pause> pauses = axis.pauses(zero.plus(STEP.multipliedBy(600)), 1000);
        long workedMs = 0;
        for (int step = 0; step < 600; step++) {
            Instant time = zero.plus(STEP.multipliedBy(step));
            boolean works = works(calendar, time);
            assertThat(axis.nextStart(time).equals(time)).isEqualTo(works);
            assertThat(pauses.stream().noneMatch(pause -> within(time, pause.start(), pause.end())))
                    .isEqualTo(works);
            if (works) {
                workedMs += STEP.toMillis();
                assertThat(axis.end(zero, workedMs)).isEqualTo(time.plus(STEP));
            }
        }
    }

    private static Duration firstShift(WorkCalendar calendar, String from) {
        Instant zero = Instant.parse(from);
        List<Pause> pauses = calendar.from(zero, MINUTE).pauses(zero.plus(Duration.ofDays(2)), 2);
        return Duration.between(pauses.get(0).end(), pauses.get(1).start());
    }

    private static WeeklyPeriod period(Random random) {
        return new WeeklyPeriod(
                Set.of(DayOfWeek.of(1 + random.nextInt(7))),
                LocalTime.ofSecondOfDay(1800L * random.nextInt(48)),
                LocalTime.ofSecondOfDay(1800L * random.nextInt(48)));
    }

    private static boolean works(WorkCalendar calendar, Instant time) {
        LocalDateTime local = LocalDateTime.ofInstant(time, calendar.zone());
        return (calendar.shifts().isEmpty() || calendar.shifts().stream().anyMatch(shift -> covers(shift, local)))
                && calendar.breaks().stream().noneMatch(pause -> covers(pause, local))
                && calendar.outages().stream().noneMatch(outage -> within(time, outage.start(), outage.end()));
    }

    private static boolean covers(WeeklyPeriod period, LocalDateTime local) {
        boolean begun = period.days().contains(local.getDayOfWeek())
                && !local.toLocalTime().isBefore(period.start());
        boolean beforeEnd = local.toLocalTime().isBefore(period.end());
        return period.end().isAfter(period.start())
                ? begun && beforeEnd
                : begun
                        || (beforeEnd
                                && period.days().contains(local.getDayOfWeek().minus(1)));
    }

    private static boolean within(Instant time, Instant start, Instant end) {
        return !time.isBefore(start) && time.isBefore(end);
    }
}
