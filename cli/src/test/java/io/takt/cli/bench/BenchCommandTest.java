package io.takt.cli.bench;

import static io.takt.cli.Finished.takt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.cli.Finished;
import io.takt.cli.bench.internal.ShopRival;
import io.takt.core.SolveOptions;
import io.takt.core.shop.ShopSchedule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BenchCommandTest {
    @TempDir
    Path instances;

    @TempDir
    Path results;

    @BeforeEach
    void generate() {
        assertThat(takt("generate", "--case=3,9", "--jobs=8", "--out", instances)
                        .status())
                .isZero();
    }

    @Test
    void runsEverySolverAtEveryLimitOnAFolder() throws IOException {
        Files.writeString(instances.resolve("reference.csv"), "file,best\ncase03-n0008.csv,1\n");
        Path csv = results.resolve("runs.csv");
        Path plot = results.resolve("gaps.svg");

        Finished run =
                takt("bench", instances, "--solvers=rule,cp-sat", "--times=50ms,10ms", "--csv", csv, "--plot", plot);

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("skipped", "reference.csv");
        assertThat(run.out()).contains("case09-n0008.csv", "rule 10ms is at least as good as cp-sat 50ms on ");
        assertThat(Files.readAllLines(csv))
                .hasSize(1 + 2 * 2 * 2)
                .element(1)
                .asString()
                .startsWith("case03-n0008.csv,8,rule,0.01,");
        assertThat(plot).content().contains("<svg", "cp-sat");
    }

    @Test
    void measuresGeneratedShopsWithALimitForEachSolver() throws IOException {
        Finished shop = takt("generate", "--jobs=30", "--machines=6", "--steps=3", "--families=3");
        Files.writeString(results.resolve("shop.json"), shop.out());

        Finished run = takt("bench", results, "--solvers=auto:20ms,rule", "--times=50ms");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out()).contains("best cost", "Summed", "auto 20ms is at least as good as rule 50ms on ");
        assertRefused(takt("bench", results, "--solvers=greedy"), "choose from auto, search, rule");
        assertThat(takt("bench", results, instances, "--solvers=rule", "--times=10ms")
                        .err())
                .contains("shops; measure them apart");
    }

    @Test
    void refusesARivalThatWouldIgnoreTheShiftsOfAShop() throws IOException {
        Path shop = Files.writeString(results.resolve("shop.json"), """
                {"jobs": [{"id": "A", "on": ["Saw", "Mill"], "duration": "1h"}],
                 "shifts": [{"days": "Mon-Fri", "start": "06:00", "end": "14:00"}]}""");
        Subject subject = Subject.read(List.of(shop), new PrintWriter(Writer.nullWriter()))
                .get(0);
        ShopRival rival = new ShopRival() {
            @Override
            public String name() {
                return "as-listed";
            }

            @Override
            public ShopSchedule improve(ShopSchedule start, SolveOptions options) {
                return start;
            }
        };
        ShopContenders contenders = new ShopContenders(true, List.of(rival));

        assertThatThrownBy(() -> contenders.checkFits("as-listed", subject))
                .hasMessageContaining("shop.json has shifts or outages, which as-listed would ignore");
        assertThat(takt("bench", shop, "--solvers=rule", "--times=10ms").status())
                .isZero();
    }

    @Test
    void paperTakesEachFilesCaseFromItsName() {
        Finished run = takt(
                "bench", "paper", instances, "--cases=9", "--methods=rule", "--time-limit=20ms", "--ablation-times=0s");

        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.out())
                .contains("Instances: 1.", "Table 3")
                .containsPattern("\n +9 +8 ")
                .doesNotContain("Ablation");
    }

    @Test
    void refusesMistakesBeforeItMeasures() throws IOException {
        assertRefused(takt("bench", instances, "--solvers=gurobi"), "there is no solver 'gurobi'");
        assertRefused(takt("bench", results), "no job file");
        assertRefused(takt("bench", instances, "--csv", results.resolve("missing/runs.csv")), "cannot write");
        Files.writeString(results.resolve("jobs.csv"), "duration\n1\n");
        assertRefused(takt("bench", "paper", results), "which case");
    }

    private static void assertRefused(Finished run, String message) {
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains(message);
    }
}
