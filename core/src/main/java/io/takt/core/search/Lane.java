package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One thread of a solve. It takes tasks from the agenda until its budget ends or the incumbent is proven optimal. */
final class Lane implements Runnable {
    private static final long MAX_SHAKE_NANOS = 5_000_000;
    private static final long SHAKE_NANOS_PER_JOB = 10_000;

    /** A shake is short enough for so many to fit in the time left, so that it soon sees a better order. */
    private static final int LEAST_SHAKES = 30;

    private final Problem problem;
    private final Incumbent incumbent;
    private final Relaxation relaxation;
    private final Agenda agenda;
    private final Budget budget;
    private final LocalSearch localSearch;
    private @Nullable Mirror mirror;
    private double deepenedCost = Double.POSITIVE_INFINITY;

    Lane(
            Problem problem,
            Incumbent incumbent,
            Relaxation relaxation,
            Agenda agenda,
            Budget budget,
            SplittableRandom random) {
        this.problem = problem;
        this.incumbent = incumbent;
        this.relaxation = relaxation;
        this.agenda = agenda;
        this.budget = budget;
        localSearch = new LocalSearch(problem, random);
    }

    @Override
    public void run() {
        while (budget.remaining() > 0) {
            long began = budget.spent();
            Agenda.Task task = agenda.next(began, budget.remaining(), mostAreOnTime());
            if (task instanceof Agenda.Price) {
                agenda.priced(relaxation.next(budget), relaxation.progress, budget.spent() - began);
            } else if (task instanceof Agenda.Prove prove) {
                agenda.proved(relaxation.prove(prove.start(), budget), budget.spent() - began);
            } else if (task instanceof Agenda.RunBeam beam) {
                run(beam);
                agenda.beamed(beam, budget.spent() - began);
            } else {
                shake();
                agenda.shook(budget.spent() - began);
            }
            incumbent.report();
        }
    }

    /** Of those that wait: a job that starts on its release has its least cost in any order. */
    private boolean mostAreOnTime() {
        double[] starts = problem.starts(incumbent.order());
        int onTime = 0;
        for (int job = 0; job < problem.size; job++) {
            onTime += starts[job] > problem.release[job]
                            && problem.cost(job, starts[job] + problem.duration[job]) == problem.leastCost(job)
                    ? 1
                    : 0;
        }
        return onTime > problem.size / 2;
    }

    private void run(Agenda.RunBeam beam) {
        int[] order;
        if (beam.isBackward()) {
            mirror = mirror == null ? new Mirror(problem) : mirror;
            order = mirror.beam(beam.prices(), incumbent.order(), beam.width(), budget);
        } else {
            Beam.Outcome outcome = new Beam(problem, beam.prices(), incumbent.order(), beam.width()).run(budget);
            incumbent.raiseBound(outcome.bound());
            order = outcome.order();
        }
        if (order != null) {
            incumbent.offer("beam", order);
            incumbent.offer("local search", localSearch.polish(order, budget));
        }
    }

    private void shake() {
        int[] rough = incumbent.takeRough();
        if (rough != null) {
            incumbent.offer("local search", localSearch.polish(rough, budget));
            return;
        }
        int[] order = incumbent.order();
        long nanos = Math.min(
                Math.min(MAX_SHAKE_NANOS, SHAKE_NANOS_PER_JOB * problem.size), budget.remaining() / LEAST_SHAKES + 1);
        if (problem.cost(order) < deepenedCost) {
            order = localSearch.deepen(order, 4 * nanos, budget);
            deepenedCost = problem.cost(order);
        }
        incumbent.offer("local search", localSearch.shake(order, nanos, budget));
    }
}
