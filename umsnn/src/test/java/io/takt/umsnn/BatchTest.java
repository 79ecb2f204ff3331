package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.core.internal.BatchSolver;
import io.takt.umsnn.internal.NetworkStage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
    @ParameterizedTest
    @ValueSource(strings = {"50 50 50", "3 20 11", "70 2 33 32 400", "900 600 12 12"})
    void aBatchGivesEachInstanceTheForecastThatItGetsAlone(String sizes) {
        List<Jobs> instances = instances(sizes).stream().map(Jobs::new).toList();
        try (LoadedNetwork network = new LoadedNetwork(Model.bundled(), Torch.open(Device.CPU))) {
            List<Forecast> together = network.forecasts(instances, true);

            for (int index = 0; index < instances.size(); index++) {
                try (LoadedNetwork.Pass alone =
                        network.read(instances.get(index), () -> false).orElseThrow()) {
                    assertThat(together.get(index).expectedWindows())
                            .containsExactly(alone.forecast().expectedWindows(), within(1e-3f));
                }
            }
        }
    }

    @Test
    void theGradientOfABatchIsTheSumOfThoseOfItsInstances() {
        List<Jobs> instances = instances("40 1100 7").stream().map(Jobs::new).toList();
        Network network = new Network(Preset.COMPACT);
        try (NDManager root = Torch.open(Device.CPU);
                NDManager scope = Torch.scope(root, true)) {
            NDArray weights = Torch.tensor(scope, network.randomWeights(1), network.size());
            Function<List<Jobs>, NDArray> gradient = some -> {
                NDArray flat = Torch.differentiable(scope, weights);
                NDArray firstWindows = network.logChances(
                                scope, flat, new Batch(some, Preset.COMPACT.input(), () -> false))
                        .get(":, 0");
                Torch.backward(firstWindows.exp().sum(), new float[] {1});
                return flat.getGradient();
            };

            NDArray sum = instances.stream()
                    .map(List::of)
                    .map(gradient)
                    .reduce(NDArray::add)
                    .orElseThrow();

            assertThat(gradient.apply(instances).sub(sum).norm().getFloat())
                    .isLessThan(1e-4f * sum.norm().getFloat());
        }
    }

    @Test
    void solversThatWereReadTogetherNeedTheNetworkNoMore() {
        List<Instance> instances = instances("40 1 60 900");
        SolveOptions options = SolveOptions.within(Duration.ofMinutes(1));
        List<Solver> solvers;
        double advised;
        try (Pipeline pipeline = Pipeline.bundled()) {
            solvers = ((BatchSolver) pipeline.auto()).readTogether(instances, options);
            advised = pipeline.advice().solve(instances.get(2), options).cost();
            assertThat(solvers).map(pipeline.auto()::equals).containsExactly(false, true, false, true);
            assertThat(((BatchSolver) pipeline.auto())
                            .readTogether(instances, SolveOptions.within(Duration.ofNanos(1000))))
                    .containsOnly(pipeline.auto());
        }

        Solution solution = solvers.get(2).solve(instances.get(2), options.withWorkLimit(1));

        assertThat(NetworkStage.ranIn(solution)).isTrue();
        assertThat(solution.cost()).isLessThanOrEqualTo(advised * 1.001);
    }

    @Test
    void theDeviceDrawsTheCostsThatTheHostWould() {
        Curve curve = new Curve(List.of(
                new Curve.Point(1, 2), new Curve.Point(30, 9), new Curve.Point(30, 40), new Curve.Point(900, 500)));
        List<Instance> instances = new ArrayList<>(
                PaperCase.all().stream().map(each -> each.generate(5, 1)).toList());
        instances.add(Instance.of(
                new Job("curve", 7, 3, StandardCost.FREE.withCurve(curve)),
                new Job("fee", 20, 0, StandardCost.tardiness(41.3, 0).withLateFee(50)),
                new Job(
                        "late",
                        30,
                        80,
                        StandardCost.tardiness(-100, 0.2).withLateFee(5).withCompletion(0.01, 1.5))));
        Preset.Input sizes = Preset.PAPER_MEDIUM.input();
        try (NDManager scope = Torch.open(Device.CPU)) {
            for (Instance instance : instances) {
                Encoding encoding = new Encoding(new Jobs(instance), sizes, () -> false);
                float[] host = new float[instance.size() * sizes.samples()];
                encoding.writeCosts(0, instance.size(), host, 0);

                NDArray drawn = encoding.curves.draw(scope, 0, instance.size());

                assertThat(drawn.flatten().sub(scope.create(host)).abs().max().getFloat())
                        .isLessThan(1e-4f);
            }
        }
    }

    @Test
    void theMeasuredSpeedDecidesUnlessWorkIsCounted() {
        AtomicLong now = new AtomicLong();
        Speed speed = new Speed(0, 1000, now::get);
        SolveOptions timed = SolveOptions.defaults();

        speed.measured(100, 10_000);
        assertThat(speed.of(1000, timed)).hasNanos(100_000);
        assertThat(speed.of(1000, timed.withWorkLimit(1))).hasNanos(1_000_000);

        speed.measured(100, 1_000_000_000);
        assertThat(speed.of(100, timed)).as("one pause changes little").hasNanos(12_500);

        IntStream.range(0, 50).forEach(pass -> speed.measured(100, 1_000_000));
        assertThat(speed.of(100, timed)).hasMillis(1);
        now.addAndGet(Duration.ofMinutes(2).toNanos());
        assertThat(speed.of(100, timed)).as("it gets another try").hasNanos(100_000);
    }

    private static List<Instance> instances(String sizes) {
        List<Instance> instances = new ArrayList<>();
        for (String size : sizes.split(" ", -1)) {
            instances.add(PaperCase.of(11 + instances.size()).generate(Integer.parseInt(size), instances.size()));
        }
        return instances;
    }
}
