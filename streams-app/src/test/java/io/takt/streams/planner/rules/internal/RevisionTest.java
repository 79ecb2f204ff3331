package io.takt.streams.planner.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Curve;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.events.Terms;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class RevisionTest {
    private static final OptionalDouble NO_BOUND = OptionalDouble.empty();

    private Floor floor;

    /** No rule holds the machine idle, so the first plan costs 90 and only a worker finds the one that costs 2. */
    private void planWhereWaitingPays(Map<String, String> settings) {
        floor = new Floor(settings);
        floor.submit("long", 10, 10, 1);
        floor.submit("rush", new Terms(60_000, Floor.minute(1), Floor.minute(2), 10, 0, 1, null, 0, Curve.NONE));
        assertThat(floor.closeWindow().cost()).isEqualTo(90);
    }

    @Test
    void aWorkerStartsFromTheStandingPlanAndItsBoundIsPublished() {
        planWhereWaitingPays(Map.of());
        assertThat(floor.request().standing()).containsExactly(0, 1);
        floor.answer(floor.request(), true, OptionalDouble.of(1.6), List.of("rush", "long"));
        Plan plan = floor.plan();
        assertThat(plan.cost()).isEqualTo(2);
        assertThat(plan.isFinal()).isTrue();
        assertThat(plan.gap()).hasValue(0.25);
        assertThat(plan.optimal()).isFalse();
    }

    @Test
    void costThatNoOrderCanAvoidDoesNotHideAGain() {
        planWhereWaitingPays(Map.of());
        floor.submit("running", 1, -1_000_000, 1);
        floor.send(new Event.Start(Floor.MACHINE, "running", Floor.minute(-1)));
        floor.submit(
                "overdue",
                new Terms(60_000, Floor.minute(500), Floor.minute(-1_000_000), 1, 0, 1, null, 0, Curve.NONE));
        floor.closeWindow();

        floor.answer("rush", "long", "overdue");
        assertThat(floor.order()).containsExactly("running", "rush", "long", "overdue");
    }

    @Test
    void aBoundAboveTheCostIsNotBelieved() {
        planWhereWaitingPays(Map.of());
        floor.answer(floor.request(), true, OptionalDouble.of(50), List.of("rush", "long"));
        assertThat(floor.plan().quality().lowerBound()).isEmpty();
    }

    @Test
    void improvementsComeAtABoundedRate() {
        planWhereWaitingPays(Map.of());
        floor.tick(499);
        floor.answer(floor.request(), false, NO_BOUND, List.of("rush", "long"));
        assertThat(floor.plans).hasSize(1);
        floor.tick(1);
        floor.answer(floor.request(), false, NO_BOUND, List.of("rush", "long"));
        assertThat(floor.plan().cost()).isEqualTo(2);
        assertThat(floor.plan().isFinal()).isFalse();
    }

    @Test
    void aStaleAnswerIsFittedButIsNeverFinal() {
        planWhereWaitingPays(Map.of());
        SolveRequest stale = floor.request();
        floor.submit("new", 5, 500, 1);
        floor.answer(stale, true, OptionalDouble.of(2), List.of("rush", "long"));
        assertThat(floor.order()).containsExactly("rush", "long", "new");
        assertThat(floor.plan().isFinal()).isFalse();
        assertThat(floor.plan().quality().lowerBound()).isEmpty();
        assertThat(floor.request().instance().size()).isEqualTo(3);
    }

    @Test
    void windowsMergeWhileAWorkerIsBusy() {
        planWhereWaitingPays(Map.of());
        for (int job = 0; job < 5; job++) {
            floor.submit("more-" + job, 5, 500, 1);
            assertThat(floor.closeWindow().jobs()).hasSize(3 + job);
        }
        assertThat(floor.requests).hasSize(1);
        floor.answer("rush", "long");
        assertThat(floor.requests).hasSize(2);
        assertThat(floor.request().instance().size()).isEqualTo(7);
    }

    @Test
    void anAnswerThatLosesAJobIsNotFinal() {
        planWhereWaitingPays(Map.of());
        floor.answer("long", "long", "ghost");
        assertThat(floor.plans).hasSize(1);
        floor.tick(10_000);
        assertThat(floor.requests).hasSize(2);
    }

    @Test
    void silentWorkersAreAskedAgainLessAndLessOften() {
        planWhereWaitingPays(Map.of());
        for (int second = 0; second < 70; second++) {
            floor.tick(1000);
        }
        assertThat(floor.requests).hasSize(4);
        assertThat(floor.plans).singleElement().matches(plan -> !plan.isFinal());
        floor.answer("rush", "long");
        assertThat(floor.plan().isFinal()).isTrue();
    }

    @Test
    void aGainBelowTheThresholdReshufflesNothing() {
        planWhereWaitingPays(Map.of("planner.min.gain", "0.99"));
        floor.answer("rush", "long");
        assertThat(floor.order()).containsExactly("long", "rush");
        assertThat(floor.plan().isFinal()).isTrue();
    }

    @Test
    void aWorseAnswerIsTakenOnlyVerbatim() {
        for (boolean verbatim : new boolean[] {false, true}) {
            floor = new Floor(Map.of("planner.verbatim", String.valueOf(verbatim)));
            floor.submit("a", 10, 10, 1);
            floor.submit("b", 10, 20, 1);
            floor.closeWindow();
            floor.answer("b", "a");
            assertThat(floor.plan().cost()).isEqualTo(verbatim ? 10 : 0);
        }
    }

    @Test
    void jobsWithinTheFreezeHorizonKeepTheirPlace() {
        floor = new Floor(Map.of("planner.freeze", "15m"));
        floor.submit("a", 10, 10, 1);
        floor.submit("b", 10, 20, 1);
        floor.submit("c", 10, 30, 1);
        floor.closeWindow();
        floor.answer("a", "b", "c");
        assertThat(floor.plan().jobs()).extracting(Plan.Entry::frozen).containsExactly(true, true, false);

        floor.submit("rush", 1, 0, 100);
        floor.closeWindow();
        assertThat(floor.request().instance().size()).isEqualTo(2);
        floor.answer("rush", "c", "b", "a");
        assertThat(floor.order()).containsExactly("a", "b", "rush", "c");
    }

    @Test
    void aFirstPlanDoesNotFreezeBeforeAWorkerHasSeenIt() {
        planWhereWaitingPays(Map.of("planner.freeze", "1h"));
        assertThat(floor.plan().jobs()).noneMatch(Plan.Entry::frozen);
        floor.answer("rush", "long");
        assertThat(floor.order()).containsExactly("rush", "long");
        assertThat(floor.plan().jobs()).allMatch(Plan.Entry::frozen);
    }

    @Test
    void aWindowThatWasOpenAtARestartStillCloses() {
        planWhereWaitingPays(Map.of());
        floor.answer("rush", "long");
        floor.restart();
        assertThat(floor.closeWindow().revision()).isEqualTo(2);
        floor.cancel("rush");
        floor.restart();
        floor.closeWindow();
        assertThat(floor.order()).containsExactly("long");
    }
}
