package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import ai.djl.ndarray.NDManager;
import io.takt.core.Curve;
import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class PipelineTest {
    private static final Pipeline PIPELINE = Pipeline.load(Model.bundled(), Device.CPU);
    private static final SolveOptions SOME_WORK = SolveOptions.defaults().withWorkLimit(60_000_000);
    private static final Instance LOOSE_DUE_DATES = PaperCase.of(12).generate(200, 1);

    @AfterAll
    static void close() {
        PIPELINE.close();
    }

    private static List<Solver> networkAlone() {
        return List.of(PIPELINE.greedy(), PIPELINE.sampling(), PIPELINE.online());
    }

    @Test
    void theBundledModelAloneBeatsTheDispatchRuleOverTheSeventeenCases() {
        double meanRatio = PaperCase.all().stream()
                .map(paperCase -> paperCase.generate(500, 99))
                .mapToDouble(
                        instance -> PIPELINE.greedy().solve(instance, SOME_WORK).cost()
                                / Schedule.of(instance, DispatchRule.order(instance))
                                        .cost())
                .average()
                .orElseThrow();

        assertThat(meanRatio).isLessThan(1);
    }

    @Test
    void samplingImprovesOnGreedy() {
        assertThat(PIPELINE.sampling().solve(LOOSE_DUE_DATES, SOME_WORK).cost())
                .isLessThan(PIPELINE.greedy().solve(LOOSE_DUE_DATES, SOME_WORK).cost());
    }

    @Test
    void onlineLearningLowersTheCostAndLeavesTheSharedWeightsUntouched() {
        try (LoadedNetwork network = new LoadedNetwork(Model.bundled(), Torch.open(Device.CPU))) {
            for (Instance instance : List.of(PaperCase.of(3).generate(200, 1), LOOSE_DUE_DATES)) {
                Jobs jobs = new Jobs(instance);
                float[] before = expectedWindows(network, jobs);

                try (LoadedNetwork.Pass pass = network.read(jobs, () -> false).orElseThrow()) {
                    OnlineLearning learning = pass.learn();
                    double learned = Stream.generate(learning::step)
                            .limit(80)
                            .toList()
                            .get(79)
                            .cost();

                    assertThat(learned).isLessThan(pass.forecast().expected().cost());
                }
                assertThat(expectedWindows(network, jobs)).isEqualTo(before);
            }
        }
    }

    private static float[] expectedWindows(LoadedNetwork network, Jobs jobs) {
        try (LoadedNetwork.Pass pass = network.read(jobs, () -> false).orElseThrow()) {
            return pass.forecast().expectedWindows();
        }
    }

    @Test
    void autoCreditsTheNetworkAndEndsNoWorse() {
        Solution solution = PIPELINE.auto().solve(LOOSE_DUE_DATES, SOME_WORK);

        assertThat(solution.stages()).extracting(Solution.Stage::name).contains("network");
        assertThat(solution.cost())
                .isLessThanOrEqualTo(
                        PIPELINE.greedy().solve(LOOSE_DUE_DATES, SOME_WORK).cost());
    }

    @Test
    void aWorkLimitGivesTheSameAnswerOnEveryRunAndThread() {
        for (Solver solver : List.of(PIPELINE.sampling(), PIPELINE.online(), PIPELINE.auto())) {
            CompletableFuture<Solution> beside =
                    CompletableFuture.supplyAsync(() -> solver.solve(LOOSE_DUE_DATES, SOME_WORK));

            assertThat(solver.solve(LOOSE_DUE_DATES, SOME_WORK).schedule().order())
                    .isEqualTo(beside.join().schedule().order());
        }
    }

    @Test
    void theUnitsOfTimeAndCostDoNotMatter() {
        double seconds = PIPELINE.greedy().solve(LOOSE_DUE_DATES, SOME_WORK).cost();
        for (double unit : new double[] {1e-6, 60_000}) {
            Instance scaled = jobs(LOOSE_DUE_DATES.size(), index -> {
                Job job = LOOSE_DUE_DATES.job(index);
                return new Job(
                        job.id(),
                        job.duration() * unit,
                        job.release() * unit,
                        end -> 1e40 * job.cost().at(end / unit));
            });

            assertThat(PIPELINE.greedy().solve(scaled, SOME_WORK).cost() / 1e40 / seconds)
                    .isBetween(0.99, 1.01);
        }
    }

    @Test
    void oddInstancesGetASchedule() {
        Curve step = new Curve(List.of(new Curve.Point(9, 0), new Curve.Point(9, 1e150)));
        List<Instance> instances = List.of(
                Instance.of(),
                jobs(1, index -> new Job("only", 3, 7, StandardCost.completion(1))),
                jobs(40, index -> new Job("free" + index, 1, 0, StandardCost.FREE)),
                jobs(40, index -> new Job("equal" + index, 2, 0, StandardCost.tardiness(5, 1))),
                jobs(40, index -> new Job("step" + index, 1 + index, 0, step)),
                jobs(40, index -> new Job("far" + index, 1, 1e9 * index, StandardCost.completion(1e-200))),
                jobs(40, index -> new Job("negative" + index, 1 + index, 0, end -> end - 1e6)));
        for (Instance instance : instances) {
            for (Solver solver : List.of(PIPELINE.sampling(), PIPELINE.online(), PIPELINE.auto())) {
                assertThat(solver.solve(instance, SOME_WORK).schedule().slots()).hasSize(instance.size());
            }
        }
    }

    @Test
    void twentyThousandJobsAreOrderedWell() {
        Instance instance = PaperCase.of(11).generate(20_000, 1);

        Solution solution = PIPELINE.greedy().solve(instance, SolveOptions.within(Duration.ofMinutes(5)));

        assertThat(solution.cost())
                .isLessThan(1.02
                        * Schedule.of(instance, DispatchRule.order(instance)).cost());
    }

    @Test
    void withNoTimeForTheNetworkTheOrderIsUnchanged() {
        for (Solver solver : networkAlone()) {
            Solution solution = solver.solve(LOOSE_DUE_DATES, SolveOptions.within(Duration.ZERO));

            assertThat(solution.schedule().order()).isSorted();
            assertThat(solution.stages()).extracting(Solution.Stage::name).containsExactly("unchanged");
        }
        assertThat(PIPELINE.auto()
                        .solve(LOOSE_DUE_DATES, SolveOptions.within(Duration.ZERO))
                        .stages())
                .extracting(Solution.Stage::name)
                .doesNotContain("network");
    }

    @Test
    void aStopCutsTheForwardPassShort() {
        AtomicInteger polls = new AtomicInteger();

        Solution solution =
                PIPELINE.greedy().solve(LOOSE_DUE_DATES, SOME_WORK.withStop(() -> polls.incrementAndGet() > 3));

        assertThat(solution.stages()).extracting(Solution.Stage::name).containsExactly("unchanged");
    }

    @Test
    void solvesLeaveNoTensorBehind() {
        NDManager manager = Torch.open(Device.CPU);
        try (LoadedNetwork network = new LoadedNetwork(Model.bundled(), manager)) {
            int before = manager.getManagedArrays().size();
            for (NetworkSolver.Approach approach : NetworkSolver.Approach.values()) {
                new NetworkSolver(network, approach).solve(LOOSE_DUE_DATES, SOME_WORK);
            }

            assertThat(manager.getManagedArrays().size()).isEqualTo(before);
        }
    }

    @Test
    void askingForAnAbsentGpuSaysWhatToDo() {
        try (NDManager best = Torch.open(Device.AUTO)) {
            assumeFalse(best.getDevice().isGpu());
        }

        assertThatThrownBy(() -> Pipeline.load(Model.bundled(), Device.CUDA))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll("no CUDA GPU", "--device cpu");
    }

    private static Instance jobs(int count, IntFunction<Job> job) {
        return Instance.of(IntStream.range(0, count).mapToObj(job).toList());
    }
}
