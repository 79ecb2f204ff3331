package io.takt.umsnn;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.foresight.internal.Foreseeing;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.internal.BatchSolver;
import io.takt.core.search.Search;
import io.takt.umsnn.Sequencer.Sequence;
import io.takt.umsnn.internal.NetworkStage;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntPredicate;

/** The search, with the network's advice, and with the model's foresight for a worker to follow it up. */
record AutoSolver(LoadedNetwork network, ForesightHead head) implements Foreseeing, BatchSolver {
    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        return new Search(new NetworkAdvisor(network, options)).solve(instance, options);
    }

    @Override
    public List<Solver> readTogether(List<Instance> instances, SolveOptions options) {
        int full = network.batchJobs();
        long affordable = full
                * options.timeLimit().toNanos()
                / NetworkAdvisor.SHARE
                / Math.max(1, network.passes.of(full, options).toNanos());
        // An instance that fills half a batch gains nothing from one, and would lose its online learning.
        IntPredicate joins = jobs -> jobs > 1 && jobs <= Math.min(affordable, full / 2);
        Iterator<Forecast> forecasts = network.forecasts(
                        instances.stream()
                                .filter(each -> joins.test(each.size()))
                                .map(Jobs::new)
                                .toList(),
                        options.threads() > 1)
                .iterator();
        List<Solver> solvers = new ArrayList<>();
        for (Instance instance : instances) {
            solvers.add(
                    joins.test(instance.size()) ? new Advised(forecasts.next().advice(), head) : this);
        }
        return solvers;
    }

    /** For the one instance that the network has read. */
    private record Advised(Sequence advice, ForesightHead head) implements Foreseeing {
        @Override
        public Solution solve(Instance instance, SolveOptions options) {
            return new Search((same, desk) -> desk.offer(NetworkStage.NAME, advice.order())).solve(instance, options);
        }
    }
}
