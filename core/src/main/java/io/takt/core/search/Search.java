package io.takt.core.search;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Takt's solver. Safe to share between threads. */
public final class Search implements Solver {
    private final Advisor advisor;

    public Search() {
        this((instance, desk) -> {});
    }

    public Search(Advisor advisor) {
        this.advisor = advisor;
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        long began = System.nanoTime();
        List<Solution.Stage> stages = new ArrayList<>();
        Schedule[] best = {options.start().orElseGet(() -> Schedule.asListed(instance))};
        Advisor.Desk desk = new Advisor.Desk() {
            @Override
            public Duration remaining() {
                return Duration.ofNanos(Math.max(0, began + options.timeLimit().toNanos() - System.nanoTime()));
            }

            @Override
            public double bestCost() {
                return best[0].cost();
            }

            @Override
            public void offer(String stage, int[] order) {
                Schedule schedule = Schedule.of(instance, order);
                stages.add(new Solution.Stage(stage, schedule.cost(), Duration.ofNanos(System.nanoTime() - began)));
                best[0] = schedule.cost() < bestCost() ? schedule : best[0];
            }
        };
        desk.offer("rule", DispatchRule.order(instance));
        advisor.advise(instance, desk);
        return new Solution(best[0], OptionalDouble.empty(), stages, Duration.ofNanos(System.nanoTime() - began));
    }
}
