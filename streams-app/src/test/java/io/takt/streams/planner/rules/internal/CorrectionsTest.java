package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Floor.MACHINE;
import static io.takt.streams.planner.rules.internal.Floor.minute;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Pauses, reopens and late events, and what is said of each. */
class CorrectionsTest {
    private Floor floor = new Floor(Map.of());

    @Test
    void aJobThatAnotherInterruptedReturnsWithTheWorkThatIsLeft() {
        runForTenOfSixtyMinutes();
        floor.submit("rush", 5, 0, 9);
        floor.start("rush");
        assertThat(floor.closeWindow().jobs()).hasSize(1);
        assertThat(floor.notices)
                .singleElement()
                .asString()
                .startsWith("closed: job a counts as finished, because job rush started at 2031-03-03T08:10:00Z");

        floor.moveTo(15);
        floor.finish("rush");
        floor.start("a");
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 15-65");
    }

    @Test
    void aPauseLeavesWhatTheClockSaysOrWhatItReports() {
        runForTenOfSixtyMinutes();
        floor.pause("a", null);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a 10-60");

        floor.pause("a", 20L);
        floor.moveTo(30);
        floor.start("a");
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 30-50");
        assertThat(floor.notices).isEmpty();
    }

    @Test
    void aBreakIsNotCreditedAsWorkEvenIfItIsReportedAfterThePause() {
        runForTenOfSixtyMinutes();
        floor.pause("a", null);
        WorkCalendar stopped =
                new WorkCalendar(ZoneOffset.UTC, List.of(), List.of(), List.of(new Outage(minute(2), minute(6))));
        floor.send(new Event.SetCalendar(MACHINE, stopped, null));

        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a 10-64");
    }

    @Test
    void anUpdateKeepsThePausedWorkAndSaysWhenItsDurationNoLongerCounts() {
        runForTenOfSixtyMinutes();
        floor.pause("a", null);
        floor.submit("a", 70, 0, 1);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a 10-70");

        floor.pause("a", 5L);
        floor.submit("a", 80, 0, 1);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a 10-15");
        assertThat(floor.notices).singleElement().asString().contains("keeps the work that its pause reported");
    }

    @Test
    void aPauseThatFollowsAnotherStartStillSavesTheJob() {
        runForTenOfSixtyMinutes();
        floor.submit("b", 10, 0, 1);
        floor.start("b");
        floor.moveTo(12);
        floor.pause("a", null);

        floor.closeWindow();
        assertThat(floor.times()).containsExactly("b* 10-20", "a 20-70");
    }

    @Test
    void aReopenUpdatesAnOpenJobAndStartsAClosedOneAfresh() {
        runForTenOfSixtyMinutes();
        floor.reopen("a", 30);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 0-30");

        floor.finish("a");
        floor.reopen("a", 20);
        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a 10-30");
    }

    @Test
    void aStartOfAFinishedJobEndsNoOtherEvenIfTheFinishComesLast() {
        runForTenOfSixtyMinutes();
        floor.submit("b", 10, 0, 1);
        floor.start("b");
        floor.send(new Event.Cancel(MACHINE, "b", minute(9)));

        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 0-60");
        assertThat(floor.notices).last().asString().startsWith("returned: job a is open again");
    }

    @Test
    void everyIgnoredEventHasItsReason() {
        runForTenOfSixtyMinutes();
        floor.submit("b", 10, 0, 1);
        floor.submit("c", 10, 0, 1);
        floor.cancel("c");
        floor.reopen("d", 10);
        floor.send(new Event.SetCalendar(MACHINE, WorkCalendar.ALWAYS, null));
        WorkCalendar down =
                new WorkCalendar(ZoneOffset.UTC, List.of(), List.of(), List.of(new Outage(minute(2), null)));

        floor.send(new Event.Start(MACHINE, "a", minute(3)));
        floor.send(new Event.Submit(MACHINE, "b", Terms.tardiness(Duration.ofHours(9), minute(0), 1), minute(5)));
        floor.send(new Event.SetCalendar(MACHINE, down, minute(2)));
        floor.pause("b", null);
        floor.start("c");
        floor.send(new Event.Reopen(MACHINE, "c", Terms.tardiness(Duration.ofHours(9), minute(0), 1), minute(5)));
        floor.send(new Event.Finish(MACHINE, "d", minute(5)));

        assertThat(floor.notices)
                .zipSatisfy(
                        List.of(
                                "ignored: job a has been running since 2031-03-03T08:00:00Z",
                                "ignored: job b's submit of 2031-03-03T08:05:00Z is older",
                                "ignored: the calendar of 2031-03-03T08:02:00Z is older",
                                "ignored: job b was not running",
                                "ignored: job c was finished or cancelled",
                                "ignored: job c was closed at 2031-03-03T08:10:00Z, after this reopen",
                                "ignored: job d was reopened after"),
                        (notice, start) -> assertThat(notice).startsWith(start));
        assertThat(floor.refusals).isEmpty();
    }

    @Test
    void aStartWithAnEarlierTimeCorrectsTheFirst() {
        runForTenOfSixtyMinutes();
        floor.send(new Event.Start(MACHINE, "a", minute(-5)));

        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* -5-55");
    }

    @Test
    void assumedFinishesAreReportedAndMeetALateEventAsTheyWereThen() {
        floor = new Floor(Map.of("planner.progress", "assumed"));
        floor.submit("a", 10, 0, 9);
        floor.submit("b", 10, 0, 1);
        floor.closeWindow();
        floor.moveTo(35);
        Terms longer = Terms.tardiness(Duration.ofMinutes(30), minute(0), 9);
        floor.send(
                new Event.Submit(MACHINE, "a", longer, null), Stamp.at(minute(5).toEpochMilli()));

        floor.closeWindow();
        assertThat(floor.times()).containsExactly("b* 30-40");
        assertThat(floor.notices)
                .singleElement()
                .asString()
                .startsWith("closed: job a counts as finished at 2031-03-03T08:30:00Z");
    }

    @Test
    void thePromisedRevisionComesEvenIfARestartFindsNoTraceOfTheJob() {
        floor.submit("a", 10, 0, 1);
        floor.closeWindow();
        floor.answer("a");
        floor.submit("brief", 10, 0, 1);
        floor.cancel("brief");
        long promised = floor.coveringRevision();
        floor.restart();

        assertThat(floor.closeWindow().revision()).isEqualTo(promised);
    }

    @Test
    void aHistoryStaysSmallHoweverOftenAJobIsStartedAgain() {
        floor.submit("a", 600, 0, 1);
        for (int minute = 0; minute < 500; minute++) {
            floor.moveTo(minute);
            floor.start("a");
        }

        floor.closeWindow();
        assertThat(floor.times()).containsExactly("a* 0-600");
        assertThat(floor.storedJobs.get("a").getHistory().getMarks()).hasSizeLessThanOrEqualTo(JobProgress.MARKS_KEPT);
    }

    private void runForTenOfSixtyMinutes() {
        floor.submit("a", 60, 0, 1);
        floor.start("a");
        floor.moveTo(10);
    }
}
