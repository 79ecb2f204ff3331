package io.takt.core.search;

import io.takt.core.DispatchRule;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.core.internal.Budget;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The solver's kernels on 1000 jobs. It shares their package because they are not public. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH calls prepare() first.
public class KernelBenchmark {
    private static final int JOBS = 1000;

    @Param({"12", "17"})
    public int paperCase;

    private final Budget budget = Budget.of(SolveOptions.defaults().withWorkLimit(Long.MAX_VALUE), 0, () -> false);
    private Problem problem;
    private int[] order;
    private Prices prices;
    private PathGraph graph;
    private PairBound pairBound;
    private PairGraph pairGraph;
    private LocalSearch localSearch;
    private final int[] runs = new int[JOBS];

    @Setup
    public void prepare() {
        problem = new Problem(PaperCase.of(paperCase).generate(JOBS, 1));
        Incumbent incumbent = new Incumbent(problem, 0, solution -> {});
        incumbent.offer("rule", DispatchRule.order(problem.instance));
        prices = Objects.requireNonNull(new Relaxation(problem, Grid.exact(problem), incumbent).next(budget));
        order = incumbent.order();
        graph = new PathGraph(problem, prices.grid(), order);
        graph.rebuild(prices, prices.value(), order, budget);
        pairBound = new PairBound(new PairRule(problem), prices, Opening.none(problem), 16);
        pairBound();
        PairGraphBuilder builder = new PairGraphBuilder(pairBound, prices.value());
        builder.addBest(20, incumbent.cost() - prices.bound(), budget);
        pairGraph = Objects.requireNonNull(builder.finish(Double.MAX_VALUE, budget));
        localSearch = new LocalSearch(problem, new SplittableRandom(0));
    }

    @Benchmark
    public int[] dispatchRule() {
        return DispatchRule.order(problem.instance);
    }

    @Benchmark
    public int[] transportOn256Buckets() {
        Transport transport = new Transport(problem, order, 256);
        transport.solve(budget);
        return transport.order();
    }

    @Benchmark
    public @Nullable Prices appraise() {
        return Appraiser.appraise(problem, prices.curve(), order, prices.value(), prices.margin(), budget);
    }

    @Benchmark
    public boolean rebuildGraph() {
        return graph.rebuild(prices, prices.value(), order, budget);
    }

    @Benchmark
    public int[] shortestPath() {
        graph.solve(prices.value(), runs, budget);
        return runs;
    }

    @Benchmark
    public double beamOfWidth32() {
        return new Beam(problem, prices, order, 32).run(budget).bound();
    }

    @Benchmark
    public int @Nullable [] backwardBeamOfWidth32() {
        return new Mirror(problem).beam(prices, order, 32, budget);
    }

    @Benchmark
    public double pairBound() {
        return pairBound.solve(prices.value(), Double.MAX_VALUE, budget);
    }

    @Benchmark
    public double pairPath() {
        return pairGraph.solve(prices.value(), runs, budget);
    }

    @Benchmark
    public int[] dynasearchDescent() {
        return localSearch.polish(order, budget);
    }
}
