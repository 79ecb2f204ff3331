package io.takt.benchmarks.optaplanner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.takt.cli.bench.Rival;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.core.search.Search;
import java.time.Duration;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.optaplanner.core.config.solver.EnvironmentMode;
import org.optaplanner.core.config.solver.SolverConfig;
import org.optaplanner.core.config.solver.termination.TerminationConfig;

class OptaPlannerRivalTest {
    private static final SolveOptions UNHURRIED =
            SolveOptions.within(Duration.ofMinutes(2)).withThreads(1);

    @Test
    void isFoundAsAService() {
        assertThat(ServiceLoader.load(Rival.class)).extracting(Rival::name).containsExactly("optaplanner");
    }

    /** In this mode OptaPlanner checks the incremental score of every move against one computed afresh. */
    @ParameterizedTest
    @CsvSource({"3,true", "12,false", "17,true"})
    void scoresEveryMoveCorrectlyAndFindsTheOptimum(int number, boolean headStart) {
        Instance instance = PaperCase.of(number).generate(7, 1);
        SolveOptions options = headStart ? UNHURRIED.withStart(Schedule.asListed(instance)) : UNHURRIED;
        SolverConfig checked = OptaPlannerRival.config(options)
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withTerminationConfig(new TerminationConfig().withScoreCalculationCountLimit(5000L));

        Solution solution = new OptaPlannerRival().solve(instance, options, checked);

        assertThat(solution.cost())
                .isCloseTo(new Search().solve(instance, UNHURRIED).cost(), withinPercentage(1e-7));
    }

    @Test
    void givesAWholeScheduleWhenTimeRunsOutDuringConstruction() {
        SolveOptions hurried = SolveOptions.within(Duration.ofMillis(20)).withThreads(2);

        Solution solution = new OptaPlannerRival().solve(PaperCase.of(12).generate(1000, 1), hurried);

        assertThat(solution.schedule().slots()).hasSize(1000);
    }
}
