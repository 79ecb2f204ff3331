package io.takt.streams.planner.rules.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Plan;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShopRulesTest {
    private Floor floor = new Floor(Map.of());

    @Test
    void theQuickPlanHasAPlaceForEveryStepAndTheWorkerImprovesIt() {
        floor.shop("'job':'A2','durationMs':#40,'on':'Mill','after':['A1'],'due':@60,'tardinessWeight':3");
        floor.shop("'job':'A1','durationMs':#30,'on':'Saw'");
        floor.shop("'job':'B1','durationMs':#20,'on':'Saw'");
        floor.shop("'job':'B2','durationMs':#50,'on':'Mill','after':['B1'],'due':@70,'tardinessWeight':1");
        assertThat(floor.closeWindow().isFinal()).isFalse();
        assertThat(floor.order()).hasSize(4);

        assertThat(floor.solve().cost()).isEqualTo(80);
        assertThat(floor.times()).containsExactly("A1 Saw 0-30", "A2 Mill 30-70", "B1 Saw 30-50", "B2 Mill 70-120");
        assertThat(floor.plan().jobs()).map(job -> job.placement().order()).containsExactly("A2", "A2", "B2", "B2");
        assertThat(floor.plan().optimal()).isTrue();
    }

    @Test
    void aJobWaitsForAnUnknownPredecessorUntilThatComesOrIsCancelled() {
        floor.shop("'job':'b','durationMs':#10,'after':['a']");
        floor.shop("'job':'c','durationMs':#10,'after':['b']");
        floor.restart();
        assertThat(floor.solve().waiting())
                .containsExactly(
                        new Plan.Waiting("b", "waits for job a, which is not known"),
                        new Plan.Waiting("c", "waits for job b, which has no place yet"));
        assertThat(floor.order()).isEmpty();

        floor.cancel("a");
        floor.restart();
        assertThat(floor.solve().waiting()).isEmpty();
        assertThat(floor.times()).containsExactly("b press 0-10", "c press 10-20");
    }

    @Test
    void theEventThatClosesACircleIsRejected() {
        floor.shop("'job':'a','durationMs':#10,'after':['c']");
        floor.shop("'job':'b','durationMs':#10,'after':['a']");
        floor.shop("'job':'c','durationMs':#10,'after':['b']");
        floor.shop("'job':'d','durationMs':#10,'after':['d']");
        assertThat(floor.refusals)
                .containsExactly(
                        "after would close a circle: c is after b is after a is after c; remove one of these links",
                        "after would close a circle: d is after d; remove one of these links");
    }

    @Test
    void aLateStepMovesThoseAfterIt() {
        floor.shop("'job':'a','durationMs':#10,'on':'Saw'");
        floor.shop("'job':'b','durationMs':#10,'on':'Mill','after':'a'");
        floor.start("a");
        floor.solve();
        floor.moveTo(25);
        floor.solve();
        assertThat(floor.times()).containsExactly("a* Saw 0-25", "b Mill 25-35");
    }

    @ParameterizedTest
    @ValueSource(strings = {"'type':'down','until':@600", "'type':'calendar','outages':[{'start':@0,'end':@600}]"})
    void workLeavesAMachineThatBreaksDownEvenWithoutAWorker(String breakdown) {
        for (String job : List.of("a", "b", "c", "d")) {
            floor.shop("'job':'" + job + "','durationMs':#10,'on':['M1','M2']");
        }
        floor.solve();
        floor.shop(breakdown + ",'on':'M1'");
        assertThat(floor.closeWindow().jobs())
                .hasSize(4)
                .allMatch(job -> job.placement().on().equals("M2"));
    }

    @Test
    void aBreakdownKeepsTheShiftsAndEndsWithAnUp() {
        floor.shop("'type':'calendar','breaks':[{'start':'09:00','end':'09:30'}]");
        floor.shop("'type':'calendar','on':'M1','outages':[{'start':@0}]");
        floor.shop("'job':'a','durationMs':#50,'on':'M1'");
        floor.shop("'job':'b','durationMs':#50,'on':'M2'");
        floor.shop("'type':'down','on':'M2'");
        floor.restart();
        assertThat(floor.solve().machines()).allMatch(Plan.Machine::down);
        assertThat(floor.times()).containsExactly("a M1 90-140", "b M2 90-140");

        floor.moveTo(20);
        floor.shop("'type':'up'");
        assertThat(floor.solve().down()).isFalse();
        assertThat(floor.times()).containsExactly("a M1 20-100", "b M2 20-100");
    }

    @Test
    void aMachineRemembersItsLastFamilyHoweverItLearnedIt() {
        floor.shop("'type':'setups','timesMs':{'dark':{'light':#60},'*':{'light':#5}}");
        floor.shop("'type':'setups','on':'M3','family':'dark'");
        floor.shop("'type':'setups','on':'M5','timesMs':{'*':{'light':#7}}");
        floor.shop("'job':'started','durationMs':#10,'on':'M1','family':'dark'");
        floor.shop("'job':'only finished','durationMs':#10,'on':'M2','family':'dark'");
        floor.shop("'job':'cancelled','durationMs':#10,'on':'M4','family':'dark'");
        floor.start("started");
        floor.finish("started");
        floor.finish("only finished");
        floor.cancel("cancelled");
        floor.restart();
        for (int machine = 1; machine <= 5; machine++) {
            floor.shop("'job':'j" + machine + "','durationMs':#10,'family':'light','on':'M" + machine + "'");
        }
        floor.solve();
        assertThat(floor.times())
                .containsExactly("j4 M4 5-15", "j5 M5 7-17", "j1 M1 60-70", "j2 M2 60-70", "j3 M3 60-70");
    }

    @Test
    void aChangeoverThatHasBegunIsNotPlannedAgainFromTheStart() {
        floor.shop("'type':'setups','timesMs':{'dark':{'light':#30}}");
        floor.shop("'job':'a','durationMs':#10,'family':'dark'");
        floor.start("a");
        floor.shop("'job':'b','durationMs':#10,'family':'light'");
        floor.solve();
        floor.moveTo(10);
        floor.finish("a");
        floor.moveTo(30);
        floor.restart();
        floor.shop("'job':'c','durationMs':#10,'family':'light'");
        floor.solve();
        assertThat(floor.times()).containsExactly("b press 40-50", "c press 50-60");

        floor.moveTo(45);
        floor.solve();
        assertThat(floor.times().get(0))
                .as("nobody started it, so nobody has changed over")
                .endsWith("75-85");
    }

    @Test
    void aPausedJobTakesItsShareOfTheWorkToAnotherMachine() {
        floor.shop("'job':'a','on':{'M1':#40,'M2':#80}");
        floor.shop("'type':'start','job':'a','on':'M1'");
        floor.moveTo(30);
        floor.shop("'type':'down','on':'M1'");
        floor.moveTo(35);
        floor.pause("a", null);
        floor.restart();
        floor.solve();
        assertThat(floor.times()).containsExactly("a M2 35-55");
    }

    @Test
    void aStartEndsOnlyTheRunOnItsOwnMachineAndMayOverruleTheTerms() {
        for (String job : List.of("a", "b", "c")) {
            floor.shop("'job':'" + job + "','durationMs':#10,'on':['M1','M2']");
        }
        floor.shop("'type':'start','job':'a','on':'M1'");
        floor.shop("'type':'start','job':'b','on':'M3'");
        floor.shop("'type':'start','job':'c','on':'M1'");
        floor.solve();
        assertThat(floor.times()).containsExactly("c* M1 0-10", "b* M3 0-10");
        assertThat(floor.notices).hasSize(2).first().asString().contains("M3, which is not among its machines");
    }

    @Test
    void assumedProgressFollowsRoutingsAndChangeoversHoweverOftenItIsPlanned() {
        floor = new Floor(Map.of("planner.progress", "assumed"));
        floor.shop("'type':'setups','timesMs':{'*':{'dark':#30}}");
        floor.shop("'job':'a','durationMs':#10,'on':'Saw','family':'dark'");
        floor.shop("'job':'b','durationMs':#10,'on':'Mill','family':'dark','after':'a'");
        floor.solve();
        for (int minute = 1; minute <= 45; minute++) {
            floor.moveTo(minute);
            floor.shop("'job':'far','durationMs':#" + minute + ",'on':'Other','release':@999");
            floor.solve();
        }
        assertThat(floor.times()).startsWith("b* Mill 40-50");
        assertThat(floor.notices)
                .singleElement()
                .asString()
                .contains("job a counts as finished at " + Floor.minute(40));
    }

    @Test
    void frozenJobsKeepTheirMachinesAndOrder() {
        floor = new Floor(Map.of("planner.freeze", "15m"));
        floor.shop("'job':'a','durationMs':#10,'on':'Saw'");
        floor.shop("'job':'b','durationMs':#10,'on':'Mill','after':'a'");
        floor.shop("'job':'c','durationMs':#10,'on':'Mill','after':'b'");
        floor.solve();
        floor.shop("'job':'rush','durationMs':#5,'on':'Mill','due':@0,'tardinessWeight':99");
        assertThat(floor.solve().jobs()).map(Plan.Entry::frozen).containsExactly(true, true, false, false);
        assertThat(floor.times()).containsExactly("a Saw 0-10", "b Mill 10-20", "rush Mill 20-25", "c Mill 25-35");
    }

    @Test
    void aJobChangesMachineOnlyForAGain() {
        for (int job = 0; job < 12; job++) {
            floor.shop("'job':'j" + job + "','durationMs':#10,'on':['M1','M2','M3'],'due':@999");
        }
        floor.shop("'job':'x','durationMs':#10,'on':'Saw','due':@999");
        floor.shop("'job':'y','durationMs':#10,'on':'Saw','due':@999");
        Map<String, String> before = machines(floor.solve());
        String last = floor.order().stream()
                .filter(job -> before.get(job).equals("Saw"))
                .toList()
                .get(1);

        floor.shop("'job':'" + last + "','durationMs':#10,'on':'Saw','due':@0");
        assertThat(machines(floor.solve())).isEqualTo(before);
    }

    @Test
    void aJobThatNeedsNoMachineFinishesWithItsPredecessors() {
        floor.shop("'job':'a','durationMs':#10,'on':'Saw'");
        floor.shop("'job':'end','durationMs':0,'on':'(none)','after':'a','due':@4");
        assertThat(floor.solve().cost()).isEqualTo(6);
        floor.finish("a");
        assertThat(floor.solve().jobs()).isEmpty();
    }

    @Test
    void anUnbrokenJobWaitsForAShiftThatIsLongEnough() {
        floor.shop("'type':'calendar','shifts':[{'start':'08:00','end':'09:00'}]");
        floor.shop("'job':'a','durationMs':#90,'unbroken':true");
        assertThat(floor.solve().waiting())
                .singleElement()
                .extracting(Plan.Waiting::reason)
                .asString()
                .startsWith("may not pause");
        floor.shop("'type':'calendar','breaks':[{'start':'09:00','end':'09:30'}]");
        floor.solve();
        assertThat(floor.times()).containsExactly("a press 90-180");
    }

    @Test
    void aShopHasLimitsOfItsOwn() {
        String many = IntStream.range(0, Limits.SHOP_MACHINES)
                .mapToObj(machine -> "'M" + machine + "'")
                .collect(Collectors.joining(","));
        floor.shop("'job':'a','durationMs':1,'on':[" + many + "]");
        floor.shop("'job':'b','durationMs':1,'on':'one more'");
        String families = IntStream.range(0, 3001)
                .mapToObj(family -> "'f" + family + "':1")
                .collect(Collectors.joining(","));
        floor.shop("'type':'setups','timesMs':{'*':{" + families + "}}");
        assertThat(floor.refusals)
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("over 500 machines"),
                        reason -> assertThat(reason).contains("3002 families"));
        assertThat(floor.solve().jobs()).hasSize(1);
    }

    private static Map<String, String> machines(Plan plan) {
        return plan.jobs().stream()
                .collect(
                        Collectors.toMap(Plan.Entry::job, job -> job.placement().on()));
    }
}
