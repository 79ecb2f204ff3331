package io.takt.benchmarks.timefold;

import static org.assertj.core.api.Assertions.assertThat;

import ai.timefold.solver.core.config.solver.EnvironmentMode;
import ai.timefold.solver.core.config.solver.SolverConfig;
import ai.timefold.solver.core.config.solver.termination.TerminationConfig;
import io.takt.cli.bench.internal.ShopRival;
import io.takt.core.SolveOptions;
import io.takt.core.internal.ShopRecipe;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.search.ShopSearch;
import java.time.Duration;
import java.util.ServiceLoader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimefoldRivalTest {
    /** In this mode Timefold checks the score and the shadow variables of every move against fresh ones. */
    @ParameterizedTest
    @CsvSource({"1,1,7", "3,1,0", "3,3,0", "6,2,2"})
    void scoresEveryMoveCorrectlyAndFindsTheOptimum(int machines, int steps, int families) {
        Shop shop = new ShopRecipe(7, machines, steps, families).generate(1);
        SolverConfig checked = TimefoldRival.config()
                .withEnvironmentMode(EnvironmentMode.FULL_ASSERT)
                .withTerminationConfig(new TerminationConfig().withMoveCountLimit(3000L));

        ShopSchedule found = TimefoldRival.solve(ShopSchedule.asListed(shop), checked);

        assertThat(found.cost())
                .isEqualTo(new ShopSearch()
                        .solve(shop, SolveOptions.within(Duration.ofMinutes(2)))
                        .cost());
    }

    @Test
    void isFoundAsAServiceAndRunsOnSeveralThreads() {
        assertThat(ServiceLoader.load(ShopRival.class))
                .extracting(ShopRival::name)
                .containsExactly("cp-sat", "timefold");
        ShopSchedule start = ShopSchedule.asListed(new ShopRecipe(40, 6, 3, 2).generate(1));

        ShopSchedule found = new TimefoldRival()
                .improve(start, SolveOptions.within(Duration.ofMillis(100)).withThreads(2));

        assertThat(found.cost()).isLessThanOrEqualTo(start.cost());
    }
}
