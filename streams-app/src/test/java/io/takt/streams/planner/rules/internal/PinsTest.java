package io.takt.streams.planner.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.events.Plan;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PinsTest {
    private Floor floor = new Floor(Map.of());

    @Test
    void aPinnedJobRunsNextUntilItIsUnpinnedOrHasStarted() {
        floor = new Floor(Map.of("planner.freeze", "20m"));
        floor.submit("urgent", 30, 30, 9);
        floor.submit("other", 60, 600, 1);
        floor.solve();
        floor.shop("'type':'pin','job':'other'");
        floor.restart();
        assertThat(floor.solve().cost()).isEqualTo(540);
        assertThat(floor.plan().jobs().get(0).pin()).isEqualTo(new Plan.Pin(null));
        assertThat(floor.plan().isShop()).isFalse();

        floor.start("other");
        floor.pause("other", null);
        assertThat(floor.solve().jobs()).allMatch(job -> job.pin() == null);
    }

    @Test
    void unpinningLetsTheJobMoveAgain() {
        floor.submit("urgent", 30, 30, 9);
        floor.submit("other", 60, 600, 1);
        floor.shop("'type':'pin','job':'other'");
        floor.solve();
        floor.shop("'type':'unpin','job':'other'");
        assertThat(floor.closeWindow().cost()).isZero();
    }

    @Test
    void otherJobsGoBeforeOrAfterAPinnedStart() {
        floor.submit("a", 30, 30, 1);
        floor.submit("b", 60, 600, 1);
        floor.submit("c", 45, 75, 1);
        floor.shop("'type':'pin','job':'b','start':@60");
        floor.closeWindow();
        assertThat(floor.times()).contains("b 60-120");
        floor.solve();
        assertThat(floor.times()).containsExactly("a 0-30", "b 60-120", "c 120-165");
    }

    @Test
    void aPinThatTheFloorOvertakesIsKeptAsWellAsItCanBe() {
        floor.submit("a", 30, 30, 1);
        floor.submit("b", 10, 600, 1);
        floor.submit("c", 10, 0, 9);
        floor.start("a");
        floor.shop("'type':'pin','job':'b','start':@35");
        floor.moveTo(50);
        floor.solve();
        assertThat(floor.times()).containsExactly("a* 0-50", "b 50-60", "c 60-70");
        assertThat(floor.plan().jobs().get(1).pin().start()).isEqualTo(Floor.minute(35));
    }

    @Test
    void aPinBringsItsPredecessorsForwardAndMayNameAMachine() {
        floor.shop("'job':'rush','durationMs':#10,'on':'Saw','due':@0,'tardinessWeight':9");
        floor.shop("'job':'a','durationMs':#10,'on':'Saw'");
        floor.shop("'job':'b','on':{'M1':#10,'M2':#50},'after':'a','due':@999");
        floor.shop("'type':'pin','job':'b','on':'M2','start':@10");
        floor.solve();
        assertThat(floor.times()).containsExactlyInAnyOrder("a Saw 0-10", "rush Saw 10-20", "b M2 10-60");
    }

    @Test
    void aPinMayOvertakeItsSubmit() {
        floor.submit("urgent", 30, 30, 9);
        floor.shop("'type':'pin','job':'other'");
        floor.submit("other", 60, 600, 1);
        floor.solve();
        assertThat(floor.order()).containsExactly("other", "urgent");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'job':'nobody' | is not known",
                "'job':'running' | is running",
                "'job':'closed' | was finished or cancelled",
                "'job':'free','on':'Oven' | cannot be done on Oven; its machines are Mill",
                "'job':'free','start':@-5 | which has passed",
                "'job':'free','start':@10 | job running has Mill until 2031-03-03T08:30:00Z",
                "'job':'free','start':@95 | job fixed would miss its own pin",
                "'job':'free','start':@105 | job fixed has Mill until",
                "'job':'free','start':@245 | Mill is not working then; the earliest is 2031-03-03T12:30:00Z",
                "'job':'long' | job fixed would miss its own pin",
                "'job':'later','start':@40 | its release is 2031-03-03T11:00:00Z",
                "'job':'second' | job free must have the machine first",
                "'job':'elsewhere','start':@35 | its predecessor free ends at 2031-03-03T08:40:00Z",
                "'job':'blocked' | waits for job nobody, which is not known"
            })
    void aPinThatCannotBeHonouredIsRejectedAndChangesNothing(String pin, String reason) {
        floor.shop("'type':'calendar','breaks':[{'start':'12:00','end':'12:30'}]");
        floor.shop("'job':'running','durationMs':#30,'on':'Mill'");
        floor.start("running");
        for (String job : List.of("free", "fixed", "closed")) {
            floor.shop("'job':'" + job + "','durationMs':#10,'on':'Mill'");
        }
        floor.cancel("closed");
        floor.shop("'job':'long','durationMs':#90,'on':'Mill'");
        floor.shop("'job':'later','durationMs':#10,'on':'Mill','release':@180");
        floor.shop("'job':'second','durationMs':#10,'on':'Mill','after':'free'");
        floor.shop("'job':'elsewhere','durationMs':#10,'on':'Saw','after':'free'");
        floor.shop("'job':'blocked','durationMs':#10,'on':'Saw','after':'nobody'");
        floor.shop("'type':'pin','job':'fixed','start':@100");
        long revision = floor.solve().revision();

        floor.shop("'type':'pin'," + pin);
        assertThat(floor.refusals).singleElement().asString().contains(reason);
        assertThat(floor.closeWindow().revision()).isEqualTo(revision);
    }
}
