package io.takt.benchmarks.cpsat;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import io.takt.core.SolveOptions;
import io.takt.core.internal.ShopRecipe;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import io.takt.core.shop.search.ShopSearch;
import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A rival that missed these optima would be modelled wrongly, and beating it would mean nothing. */
class CpSatShopRivalTest {
    private static final SolveOptions UNHURRIED =
            SolveOptions.within(Duration.ofMinutes(2)).withThreads(2);

    @ParameterizedTest
    @CsvSource({"1,1,7", "3,1,0", "2,1,3", "3,3,0", "6,2,2"})
    void findsTheOptimumFromAHintThatIsAWholeSolution(int machines, int steps, int families) {
        Shop shop = new ShopRecipe(7, machines, steps, families).generate(1);
        ShopSchedule start = ShopSchedule.asListed(shop);
        ShopSolution proven = new ShopSearch().solve(shop, UNHURRIED);
        assertThat(proven.optimal()).isTrue();

        assertThat(new CpSatShopRival().improve(start, UNHURRIED).cost()).isEqualTo(proven.cost());

        ShopModel model = new ShopModel(start);
        CpSolver hinted = new CpSolver();
        hinted.getParameters().setFixVariablesToTheirHintedValue(true);
        assertThat(hinted.solve(model.model())).isEqualTo(CpSolverStatus.OPTIMAL);
        assertThat(model.schedule(hinted).cost()).isEqualTo(start.cost());
    }
}
