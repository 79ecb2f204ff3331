package io.takt.cli.stack.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Solution;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class PlanTableTest {
    private static final Instant SIX = Instant.parse("2031-03-03T06:00:00Z");

    @Test
    void aLoneMachineHasNoColumnOfAShop() {
        Plan.Entry job = new Plan.Entry("A", SIX, at(30), at(20), 10, true, false);
        assertThat(print(new Plan("press", 3, true, SIX, 10, Quality.RULE, true, List.of(job), List.of())))
                .containsExactly(
                        "press, revision 3 (final): 1 job, cost 10, by rule, machine down",
                        "  Job  Start (Z)            End                  Minutes late  Cost  State",
                        "  A    2031-03-03 06:00:00  2031-03-03 06:30:00            10    10  running",
                        "");
    }

    @Test
    void aShopShowsChangeoversPinsBreakdownsAndWhatWaits() {
        List<Plan.Entry> jobs = List.of(
                step("A", 0, 600_000, new Plan.Pin(null)),
                step("B", 10, 0, new Plan.Pin(at(10))),
                step("C", 20, 0, new Plan.Pin(at(15))),
                step("D", 30, Submission.NEVER_ALLOWED.toMillis(), null));
        List<Plan.Machine> machines = List.of(
                new Plan.Machine("Saw", false, null, List.of()), new Plan.Machine("Mill", true, null, List.of()));
        List<Plan.Waiting> waiting = List.of(new Plan.Waiting("E\033", "waits for job X, which is not known"));

        assertThat(print(new Plan("plant", 3, false, SIX, 0, Quality.RULE, true, jobs, List.of(), machines, waiting)))
                .map(line ->
                        line.replace("2031-03-03 ", "").replaceAll(" +", " ").strip())
                .containsExactly(
                        "plant, revision 3: 4 jobs, 1 waiting, cost 0, by rule, down: Mill",
                        "Job Order Machine Changeover Start (Z) End Cost State",
                        "A W1 Saw 10 min 06:00:00 06:10:00 0 pinned next",
                        "B W1 Saw 06:10:00 06:20:00 0 pinned",
                        "C W1 Saw 06:20:00 06:30:00 0 misses its pin at 06:15:00",
                        "D W1 Saw never allowed 06:30:00 06:40:00 0",
                        "Waiting job Why",
                        "E\\u001b waits for job X, which is not known",
                        "");
    }

    @Test
    void aPlanWithForesightSaysWhatItTrades() {
        List<Solution.Stage> stages = List.of(
                new Solution.Stage("beam", 6, Duration.ZERO), new Solution.Stage("foresight", 10, Duration.ZERO));
        Quality quality = new Quality("foresight", null, OptionalDouble.empty(), Duration.ZERO, stages);
        Plan.Entry job = new Plan.Entry("A", SIX, at(30), at(20), 10, false, false);

        assertThat(print(new Plan("press", 3, true, SIX, 10, quality, false, List.of(job), List.of())))
                .startsWith("press, revision 3 (final): 1 job, cost 10, by foresight, which trades 4 for slack");
    }

    private static Plan.Entry step(String id, int start, long setupMs, Plan.Pin pin) {
        Plan.Placement place = new Plan.Placement("Saw", setupMs, null, null, "W1", List.of(), null);
        return new Plan.Entry(id, at(start), at(start + 10), null, 0, false, false, pin, place);
    }

    private static Instant at(int minutes) {
        return SIX.plusSeconds(60L * minutes);
    }

    private static List<String> print(Plan plan) {
        StringWriter text = new StringWriter();
        new PlanTable(ZoneOffset.UTC, 20).print(plan.machine(), plan, new PrintWriter(text, true));
        return text.toString().lines().toList();
    }
}
