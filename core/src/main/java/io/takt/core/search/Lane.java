package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.SplittableRandom;

/** One thread of a solve. It takes tasks from the agenda until its budget ends or the incumbent is proven optimal. */
final class Lane implements Runnable {
    private static final long MAX_SHAKE_NANOS = 5_000_000;
    private static final long SHAKE_NANOS_PER_JOB = 10_000;

    private final Problem problem;
    private final Incumbent incumbent;
    private final Relaxation relaxation;
    private final Agenda agenda;
    private final Budget budget;
    private final LocalSearch localSearch;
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
            switch (agenda.next(budget.remaining())) {
                case PRICE -> agenda.priced(relaxation.next(budget), incumbent.cost(), budget.spent() - began);
                case BEAM -> agenda.beamed(beam(), budget.spent() - began);
                case SHAKE -> {
                    shake();
                    agenda.shook(budget.spent() - began);
                }
            }
            incumbent.report();
        }
    }

    /** Returns the beam's width. */
    private int beam() {
        Agenda.BeamPlan plan = agenda.planBeam(budget.remaining());
        Beam.Outcome outcome = new Beam(problem, plan.prices(), incumbent.order(), plan.width()).run(budget);
        int[] order = outcome.order();
        if (order != null) {
            incumbent.offer("beam", order);
            incumbent.offer("local search", localSearch.polish(order, budget));
        }
        incumbent.raiseBound(outcome.bound());
        return plan.width();
    }

    private void shake() {
        int[] order = incumbent.order();
        long nanos = Math.min(MAX_SHAKE_NANOS, SHAKE_NANOS_PER_JOB * problem.size);
        if (problem.cost(order) < deepenedCost) {
            order = localSearch.deepen(order, 4 * nanos, budget);
            deepenedCost = problem.cost(order);
        }
        incumbent.offer("local search", localSearch.shake(order, nanos, budget));
    }
}
