package io.takt.benchmarks.timefold;

import ai.timefold.solver.core.api.solver.SolverFactory;
import ai.timefold.solver.core.config.heuristic.selector.move.composite.UnionMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListChangeMoveSelectorConfig;
import ai.timefold.solver.core.config.heuristic.selector.move.generic.list.ListSwapMoveSelectorConfig;
import ai.timefold.solver.core.config.localsearch.LocalSearchPhaseConfig;
import ai.timefold.solver.core.config.localsearch.decider.acceptor.LocalSearchAcceptorConfig;
import ai.timefold.solver.core.config.localsearch.decider.forager.LocalSearchForagerConfig;
import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import io.takt.cli.bench.internal.ShopRival;
import io.takt.core.SolveOptions;
import io.takt.core.shop.ShopSchedule;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Timefold with a list variable, declarative shadow variables, constraint streams and late acceptance.
 * Its open edition has no move threads, so each thread runs a solver with a seed of its own, and the best one counts.
 */
public final class TimefoldRival implements ShopRival {
    /** Within seconds, the default search, with 400 and k-opt moves, does far worse. */
    private static final int LATE_ACCEPTANCE = 10;

    @Override
    public String name() {
        return "timefold";
    }

    @Override
    public ShopSchedule improve(ShopSchedule start, SolveOptions options) {
        Duration limit = Duration.ofMillis(Math.max(1, options.timeLimit().toMillis()));
        List<CompletableFuture<ShopSchedule>> runs = IntStream.range(0, options.threads())
                .mapToObj(thread ->
                        config().withRandomSeed(options.seed() + thread).withTerminationSpentLimit(limit))
                .map(config ->
                        CompletableFuture.supplyAsync(() -> solve(start, config), run -> new Thread(run).start()))
                .toList();
        return runs.stream()
                .map(CompletableFuture::join)
                .min(Comparator.comparingDouble(ShopSchedule::cost))
                .orElseThrow();
    }

    /** In code, because OptaPlanner's XML schema hides Timefold's on the class path. */
    static SolverConfig config() {
        UnionMoveSelectorConfig moves = new UnionMoveSelectorConfig()
                .withMoveSelectors(new ListChangeMoveSelectorConfig(), new ListSwapMoveSelectorConfig());
        return new SolverConfig()
                .withEnvironmentMode(EnvironmentMode.NO_ASSERT)
                .withSolutionClass(ShopPlan.class)
                .withEntityClasses(Workstation.class, Step.class)
                .withConstraintProviderClass(ShopConstraints.class)
                .withPhases(new LocalSearchPhaseConfig()
                        .withMoveSelectorConfig(moves)
                        .withAcceptorConfig(new LocalSearchAcceptorConfig().withLateAcceptanceSize(LATE_ACCEPTANCE))
                        .withForagerConfig(new LocalSearchForagerConfig().withAcceptedCountLimit(1)));
    }

    static ShopSchedule solve(ShopSchedule start, SolverConfig config) {
        return SolverFactory.<ShopPlan>create(config)
                .buildSolver()
                .solve(ShopPlan.of(start))
                .schedule(start.shop());
    }
}
