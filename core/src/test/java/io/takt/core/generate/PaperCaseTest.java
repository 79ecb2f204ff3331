package io.takt.core.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaperCaseTest {
    @ParameterizedTest
    @CsvSource({
        "1, 0.2, 0, 1000, 100, 0", "2, 0.5, 0, 1000, 100, 0", "3, 0.8, 0, 1000, 100, 0",
        "4, 0.5, 0, 1000, 30, 70", "5, 0.5, 0, 1000, 70, 30", "6, 0.5, 0, 300, 50, 50",
        "7, 0.5, 0, 700, 50, 50", "8, 0, 0, 0, 0, 100", "9, 0, 0.5, 0, 0, 100",
        "10, 0.2, 0.5, 1000, 100, 0", "11, 0.5, 0.5, 1000, 100, 0", "12, 0.8, 0.5, 1000, 100, 0",
        "13, 0.5, 0.5, 300, 50, 50", "14, 0.5, 0.5, 700, 50, 50", "15, 0.5, 0.5, 1000, 30, 70",
        "16, 0.5, 0.5, 1000, 70, 30", "17, 0, 0.5, 0, 0, 100"
    })
    void followsTable2(int number, double dues, double releases, int withDue, double tardiness, double completion) {
        Instance instance = PaperCase.of(number).generate(1000, 1);
        double work = instance.jobs().stream().mapToDouble(Job::duration).sum();
        List<StandardCost> costs =
                instance.jobs().stream().map(job -> (StandardCost) job.cost()).toList();
        List<Double> dueDates = costs.stream()
                .filter(StandardCost::hasDue)
                .map(StandardCost::due)
                .toList();

        assertThat(dueDates).hasSize(withDue);
        assertThat(max(dueDates) / work).isCloseTo(dues, within(0.03));
        assertThat(max(instance.jobs().stream().map(Job::release).toList()) / work)
                .isCloseTo(releases, within(0.03));
        assertThat(max(costs.stream().map(StandardCost::tardinessWeight).toList()))
                .isCloseTo(tardiness, within(1.0));
        assertThat(max(costs.stream().map(StandardCost::completionWeight).toList()))
                .isCloseTo(completion, within(1.0));
        assertThat(costs.stream().anyMatch(cost -> cost.exponent() != 1)).isEqualTo(number == 8 || number == 17);
    }

    @Test
    void theSeedDecidesTheInstance() {
        assertThat(PaperCase.of(12).generate(20, 5))
                .isEqualTo(PaperCase.of(12).generate(20, 5))
                .isNotEqualTo(PaperCase.of(12).generate(20, 6));
    }

    @Test
    void refusesAnUnknownCase() {
        assertThatThrownBy(() -> PaperCase.of(18)).hasMessageContaining("from 1 to 17");
    }

    private static double max(List<Double> values) {
        return values.stream().max(Double::compare).orElse(0.0);
    }
}
