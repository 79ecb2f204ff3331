package io.takt.core.search;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.internal.Budget;
import io.takt.core.internal.Crew;
import java.time.Duration;
import java.util.SplittableRandom;

/**
 * Takt's anytime solver. It prices machine time, lets those prices guide a beam search, polishes by local search, and
 * proves how far from optimal the result can be. It stops at its limit, or as soon as the proof is complete. Safe to
 * share between threads.
 */
public final class Search implements Solver {
    /** A few jobs are solved exactly in less time than it takes to start a thread or ask for advice. */
    private static final int FEW_JOBS = 10;

    private final Advisor advisor;

    public Search() {
        this((instance, desk) -> {});
    }

    public Search(Advisor advisor) {
        this.advisor = advisor;
    }

    /** Lets the JVM compile the hot loops, in about two seconds. Without it the first short solves are much weaker. */
    public static void warmUp() {
        WarmUp.run(new Search());
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        long began = System.nanoTime();
        Problem problem = new Problem(instance);
        Incumbent incumbent = new Incumbent(problem, began, options.listener());
        options.start().ifPresent(start -> incumbent.offer("standing plan", orderFor(instance, start)));
        incumbent.offerRough("rule", DispatchRule.order(instance));
        if (problem.size > 1 && !incumbent.proven()) {
            search(problem, incumbent, options, began);
        }
        return incumbent.solution();
    }

    private void search(Problem problem, Incumbent incumbent, SolveOptions options, long began) {
        boolean alone = options.workLimit().isPresent() || problem.size <= FEW_JOBS;
        SplittableRandom random = new SplittableRandom(options.seed());
        try (Crew crew = new Crew()) {
            Budget budget = Budget.of(options, began, () -> incumbent.proven() || crew.dismissed());
            Relaxation relaxation = new Relaxation(problem, Grid.affordable(problem, budget), incumbent);
            Agenda agenda = new Agenda(problem, incumbent, budget);
            for (int lane = 1; !alone && lane < options.threads(); lane++) {
                crew.start(new Lane(problem, incumbent, relaxation, agenda, budget.copy(), random.split()));
            }
            LateJobs.solve(problem, incumbent, budget);
            if (problem.size > FEW_JOBS && !incumbent.proven()) {
                advisor.advise(problem.instance, new Desk(problem.instance, incumbent, budget));
            }
            new Lane(problem, incumbent, relaxation, agenda, budget, random).run();
        }
    }

    private static int[] orderFor(Instance instance, Schedule start) {
        if (!start.instance().equals(instance)) {
            throw new InvalidInputException("start is a schedule of another instance; build it with Schedule.of");
        }
        return start.order();
    }

    private record Desk(Instance instance, Incumbent incumbent, Budget budget) implements Advisor.Desk {
        @Override
        public Duration remaining() {
            return Duration.ofNanos(budget.remaining());
        }

        @Override
        public double bestCost() {
            return incumbent.cost();
        }

        @Override
        public void offer(String stage, int[] order) {
            incumbent.offerRough(stage, Schedule.of(instance, order).order());
            incumbent.report();
        }
    }
}
