package io.takt.cli.bench;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import io.takt.cli.bench.internal.CpSatCosts;
import io.takt.cli.bench.internal.Ticks;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One machine for CP-SAT, as its scheduling recipes model it: an interval for each job, one no-overlap constraint, a
 * linear objective, and a hint for every variable.
 */
final class IntervalModel {
    private final CpModel model = new CpModel();
    private final Ticks ticks;
    private final IntVar[] ends;

    IntervalModel(Schedule hint) {
        Instance instance = hint.instance();
        ticks = Ticks.fitting(
                instance.jobs().stream().mapToDouble(Job::duration).toArray(),
                instance.jobs().stream().mapToDouble(Job::release));
        long horizon = instance.jobs().stream()
                        .mapToLong(job -> ticks.of(job.release()))
                        .max()
                        .orElse(0)
                + instance.jobs().stream().mapToLong(this::length).sum();
        CpSatCosts costs = new CpSatCosts(model, ticks, horizon);
        ends = new IntVar[instance.size()];
        List<IntervalVar> intervals = new ArrayList<>();
        long free = 0;
        for (int index : hint.order()) {
            Job job = instance.job(index);
            long earliest = ticks.of(job.release()) + length(job);
            free = Math.max(free + length(job), earliest);
            ends[index] = model.newIntVar(earliest, horizon, "");
            model.addHint(ends[index], free);
            intervals.add(
                    model.newFixedSizeIntervalVar(LinearExpr.affine(ends[index], 1, -length(job)), length(job), ""));
            costs.add(job.id(), job.cost(), new CpSatCosts.End(ends[index], earliest, free));
        }
        model.addNoOverlap(intervals);
        costs.minimize();
    }

    CpModel model() {
        return model;
    }

    int[] order(CpSolver solver) {
        return IntStream.range(0, ends.length)
                .boxed()
                .sorted(Comparator.comparingLong(job -> solver.value(ends[job])))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private long length(Job job) {
        return Math.max(1, ticks.of(job.duration()));
    }
}
