package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Floor.MACHINE;
import static io.takt.streams.planner.rules.internal.Floor.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Curve;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class LifecycleTest {
    private Floor floor = new Floor(Map.of());

    @Test
    void aStartedJobIsPinnedAheadOfAnyRush() {
        planTwoJobs();
        floor.start("b");
        floor.moveTo(2);
        floor.submit("rush", 5, 0, 100);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("b* 0-10", "rush 10-15", "a 15-25");
    }

    @Test
    void anOverrunMovesWhatFollowsWithNoEvent() {
        planTwoJobs();
        floor.start("a");
        floor.closeWindow();
        floor.moveTo(14);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 0-14", "b 14-24");
        assertThat(floor.plan().jobs().get(0).latenessMs()).isEqualTo(4 * 60_000);
        assertThat(floor.plan().cost()).isEqualTo(2 * 4 + 4);
    }

    @Test
    void anEarlyFinishPullsWhatFollowsForward() {
        planTwoJobs();
        floor.start("a");
        floor.moveTo(6);
        floor.finish("a");
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("b 6-16");
    }

    @Test
    void aJobThatNobodyStartsIsNeverLeftInThePast() {
        planTwoJobs();
        floor.moveTo(3);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a 3-13", "b 13-23");
    }

    @Test
    void ofTwoStartedJobsTheEarlierIsOverWhicheverIsReportedFirst() {
        planTwoJobs();
        floor.submit("c", 10, 30, 1);
        floor.moveTo(20);
        floor.send(new Event.Start(MACHINE, "b", minute(10)));
        floor.send(new Event.Start(MACHINE, "c", minute(19)));
        floor.send(new Event.Start(MACHINE, "a", minute(0)));
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("c* 19-29");
    }

    @Test
    void assumedProgressRunsJobsAsPlanned() {
        floor = new Floor(Map.of("planner.progress", "assumed"));
        planTwoJobs();
        floor.moveTo(13);
        floor.submit("rush", 5, 0, 100);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("b* 10-20", "rush 20-25");
        floor.moveTo(26);
        assertThat(floor.closeWindow().jobs()).isEmpty();
        assertThat(floor.plan().isFinal()).isTrue();
    }

    @Test
    void repeatedEventsChangeNothing() {
        planTwoJobs();
        floor.start("a");
        floor.cancel("b");
        long revision = floor.closeWindow().revision();
        floor.now = floor.now.plusSeconds(5);
        floor.submit("a", 10, 10, 2);
        floor.start("a");
        floor.cancel("b");
        assertThat(floor.closeWindow().revision()).isEqualTo(revision);
        assertThat(floor.refusals).isEmpty();
    }

    @Test
    void aLateSubmitRevivesNothingEvenIfItsCancelOvertookIt() {
        planTwoJobs();
        floor.finish("a");
        floor.cancel("c");
        floor.submit("a", 10, 10, 2);
        floor.submit("c", 10, 10, 2);
        floor.closeWindow();
        assertThat(floor.order()).containsExactly("b");
        assertThat(floor.refusals).hasSize(3);
    }

    @Test
    void anUpdateKeepsTheOriginAndAnOlderOneIsIgnored() {
        Terms ten = new Terms(600_000, null, null, 0, 1, 1, null, 0, Curve.NONE);
        Terms twenty = new Terms(1_200_000, null, null, 0, 1, 1, null, 0, Curve.NONE);
        floor.send(new Event.Submit(MACHINE, "a", ten, minute(0)));
        floor.moveTo(5);
        floor.send(new Event.Submit(MACHINE, "a", twenty, minute(5)));
        floor.send(new Event.Submit(MACHINE, "a", ten, minute(0)));
        assertThat(floor.closeWindow().cost()).isEqualTo(25);
    }

    @Test
    void jobsPauseOverABreakAndArePricedOnTheClock() {
        WeeklyPeriod tea = WeeklyPeriod.parse(List.of(), "08:15", "08:45");
        setCalendar(new WorkCalendar(ZoneOffset.UTC, List.of(), List.of(tea), List.of()));
        planTwoJobs();
        assertThat(floor.times()).containsExactly("a 0-10", "b 10-50");
        assertThat(floor.plan().cost()).isEqualTo(30);
        assertThat(floor.plan().pauses()).containsExactly(new Pause(minute(15), minute(45)));
    }

    @Test
    void anOutageWithNoEndKeepsPushingThePlanUntilItGetsOne() {
        planTwoJobs();
        floor.start("a");
        floor.moveTo(4);
        setOutage(new Outage(minute(4), null));
        assertThat(floor.closeWindow().down()).isTrue();
        assertThat(floor.times()).containsExactly("a* 0-70", "b 70-80");
        floor.moveTo(30);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 0-96", "b 96-106");
        setOutage(new Outage(minute(4), minute(30)));
        assertThat(floor.closeWindow().down()).isFalse();
        assertThat(floor.times()).containsExactly("a* 0-36", "b 36-46");
    }

    @Test
    void anIdleMachineKeepsItsShifts() {
        WeeklyPeriod day = WeeklyPeriod.parse(List.of("mon"), "06:00", "14:00");
        setCalendar(new WorkCalendar(ZoneOffset.UTC, List.of(day), List.of(), List.of()));
        floor.closeWindow();
        floor.now = floor.now.plus(Duration.ofDays(400));
        floor.closeWindow();
        assertThat(floor.expired).isFalse();
    }

    @Test
    void plansTheMostJobsThatAMachineMayHoldAndRefusesOneMore() {
        for (int job = 0; job <= Limits.OPEN_JOBS; job++) {
            floor.submit("job-" + job, 1 + job % 7, job, 1 + job % 3);
        }
        floor.tick(2000);
        assertThat(floor.plan().jobs()).hasSize(Limits.OPEN_JOBS);
        assertThat(floor.refusals).singleElement().asString().contains("30000 open jobs");
        assertThat(floor.requests).hasSize(1);
    }

    @Test
    void plansTheMostExtremeTermsThatTheLimitsAllow() {
        WeeklyPeriod oneMinute = WeeklyPeriod.parse(List.of("sun"), "03:00", "03:01");
        setCalendar(new WorkCalendar(ZoneOffset.UTC, List.of(oneMinute), List.of(), List.of()));
        Instant first = Instant.parse("1900-01-01T00:00:00Z");
        Instant last = Instant.parse("2200-01-01T00:00:00Z");
        long longest = Limits.OPEN_WORK.toMillis() - 1;
        floor.submit("huge", new Terms(longest, last, first, 1e15, 1e15, 8, first, 1e15, Curve.NONE));
        floor.submit("tiny", new Terms(1, first, last, 1e-300, 1e-300, 1e-9, last, 0, Curve.NONE));
        floor.submit("over", 1, 1, 1);
        assertThat(floor.closeWindow().cost()).isFinite();
        assertThat(floor.order()).containsExactly("tiny", "huge");
        assertThat(floor.request().working().size()).isEqualTo(2);
        assertThat(floor.refusals).singleElement().asString().contains("60 years");
    }

    private void planTwoJobs() {
        floor.submit("a", 10, 10, 2);
        floor.submit("b", 10, 20, 1);
        floor.closeWindow();
        floor.answer("a", "b");
    }

    private void setOutage(Outage outage) {
        setCalendar(new WorkCalendar(ZoneOffset.UTC, List.of(), List.of(), List.of(outage)));
    }

    private void setCalendar(WorkCalendar calendar) {
        floor.send(new Event.SetCalendar(MACHINE, calendar, null));
    }
}
