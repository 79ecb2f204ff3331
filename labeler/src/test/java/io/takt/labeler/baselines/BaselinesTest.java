package io.takt.labeler.baselines;

import static io.takt.labeler.SmallInstances.PLENTY;
import static io.takt.labeler.SmallInstances.bruteForce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.SmallInstances;
import io.takt.labeler.Source;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BaselinesTest {
    private static final String SOURCES = "io.takt.labeler.SmallInstances#sources";
    private static final SolveOptions UNHURRIED = SolveOptions.within(PLENTY);

    static Stream<Solver> baselines() {
        return Stream.of(new LpSampling(), new ShrinkIp());
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void columnGenerationReachesTheValueOfTheWholeLp(Source source) {
        for (Instance instance : SmallInstances.of(source, 1)) {
            Solution solution = new LpSampling().solve(instance, UNHURRIED);

            double bound = solution.lowerBound().orElseThrow();
            assertThat(bound).isCloseTo(wholeLp(instance), within(1e-5 * (1 + solution.cost())));
            assertThat(bound).isLessThanOrEqualTo(bruteForce(instance).cost() * (1 + 1e-12));
        }
    }

    @Test
    void samplesLandCloseToTheLp() {
        Solution solution = new LpSampling().solve(PaperCase.of(11).generate(60, 10, 1), UNHURRIED);

        assertThat(solution.gap().orElseThrow()).isLessThan(0.04);
        assertThat(solution.stages()).extracting(Solution.Stage::name).containsExactly("lp-sampling");
    }

    @ParameterizedTest
    @MethodSource(SOURCES)
    void shrinkIpIsExactWhereNothingShrinks(Source source) {
        for (Instance instance : SmallInstances.of(source, 1)) {
            double optimum = bruteForce(instance).cost();

            assertThat(new ShrinkIp().solve(instance, UNHURRIED).cost()).isCloseTo(optimum, within(1e-9 * optimum));
        }
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void solvesInstancesAtTheEdges(Solver baseline) {
        List<Instance> instances = List.of(
                Instance.of(),
                Instance.of(new Job("a", 3, 2, StandardCost.completion(1))),
                Instance.of(new Job("a", 3, 0, StandardCost.FREE), new Job("b", 3, 0, StandardCost.FREE)),
                Instance.of(new Job("a", 0.7, 0, Math::sqrt), new Job("b", 0.1, 0, StandardCost.tardiness(0.3, 9))),
                Instance.of(
                        new Job("a", 540_000, 0, StandardCost.completion(1e-6)),
                        new Job("b", 60_000, 0, StandardCost.completion(1e-6))));

        for (Instance instance : instances) {
            Solution solution = baseline.solve(instance, UNHURRIED);

            assertThat(solution.cost()).isEqualTo(bruteForce(instance).cost());
            assertThat(solution.lowerBound().orElse(0)).isLessThanOrEqualTo(solution.cost());
        }
    }

    /** Solving this LP outright would take hours. */
    @ParameterizedTest
    @MethodSource("baselines")
    @Timeout(60)
    void answersAtItsTimeLimit(Solver baseline) {
        Instance large = PaperCase.of(12).generate(2000, 1);

        Solution solution = baseline.solve(large, SolveOptions.within(Duration.ofMillis(300)));

        assertThat(solution.schedule().slots()).hasSize(2000);
        assertThat(solution.lowerBound()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("baselines")
    void saysSoWhenItHadNoTimeForAnLp(Solver baseline) {
        Solution solution = baseline.solve(PaperCase.of(12).generate(50, 1), UNHURRIED.withStop(() -> true));

        assertThat(solution.stages()).extracting(Solution.Stage::name).containsExactly("first come");
    }

    private static double wholeLp(Instance instance) {
        MPSolver solver = MPSolver.createSolver("GLOP");
        MPConstraint[] capacity = new MPConstraint[(int) instance.horizon()];
        Arrays.setAll(capacity, time -> solver.makeConstraint(0, 1));
        for (Job job : instance.jobs()) {
            MPConstraint once = solver.makeConstraint(1, 1);
            for (int start = (int) job.release(); start + job.duration() <= capacity.length; start++) {
                MPVariable share = solver.makeNumVar(0, 1, "");
                once.setCoefficient(share, 1);
                solver.objective().setCoefficient(share, job.cost().at(start + job.duration()));
                for (int time = start; time < start + job.duration(); time++) {
                    capacity[time].setCoefficient(share, 1);
                }
            }
        }
        assertThat(solver.solve()).isEqualTo(MPSolver.ResultStatus.OPTIMAL);
        return solver.objective().value();
    }
}
