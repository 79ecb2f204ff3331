package io.takt.labeler;

import static io.takt.labeler.SmallInstances.PLENTY;
import static io.takt.labeler.SmallInstances.bruteForce;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.SolveOptions;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import io.takt.schemas.avro.LabelRequest;
import io.takt.schemas.examples.Example;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LabelerTest {
    private static final Recipe AS_IN_PAPER = new Recipe(5, PLENTY, 0, true, true);
    private static final Recipe PLAIN = new Recipe(100, PLENTY, 0, false, false);

    private final Labeler labeler = new Labeler(SolveOptions.defaults());

    private static Source source(int number) {
        return Source.of(PaperCase.of(number));
    }

    @ParameterizedTest
    @MethodSource("io.takt.labeler.SmallInstances#sources")
    void everyExampleIsOptimalAfterStorage(Source source) {
        for (Example made : labeler.label(new Request(source, 7, 5, AS_IN_PAPER))) {
            Example example = Example.fromAvro(made.toAvro());

            double optimum = bruteForce(example.instance()).cost();
            assertThat(example.optimal()).isTrue();
            assertThat(example.schedule().cost()).isCloseTo(optimum, within(1e-9 * optimum));
        }
    }

    @Test
    void oneSolveGivesTwoScalesAndATightenedCopyOfEach() {
        List<Example> examples = labeler.label(new Request(source(12), 12, 1, AS_IN_PAPER));

        assertThat(examples).extracting(Example::augmented).containsExactly(false, true, false, true);
        assertThat(examples.get(0).scale()).isEqualTo(20);
        assertThat(examples.get(2).scale()).isBetween(1, 19);
        assertThat(examples).extracting(Example::family).containsOnly("case-12/12x5/1");
    }

    @Test
    void powerWeightsEndUpFromOneToAHundred() {
        Example example =
                labeler.label(new Request(source(8), 12, 1, AS_IN_PAPER)).get(0);

        assertThat(example.instance().jobs())
                .allSatisfy(job -> assertThat(((StandardCost) job.cost()).completionWeight())
                        .isBetween(0.999, 100.001));
    }

    @Test
    void aWorkLimitGivesTheSameLabelEveryTime() {
        Labeler repeatable = new Labeler(SolveOptions.defaults().withWorkLimit(5_000_000));
        Request request = new Request(source(12), 150, 1, PLAIN);

        List<Example> first = repeatable.label(request);

        assertThat(first).hasSize(1);
        assertThat(repeatable.label(request).get(0).toAvro())
                .isEqualTo(first.get(0).toAvro());
    }

    @Test
    void aRealInstanceIsShrunkAndLosesItsIds() {
        Instance real = Instance.of(
                new Job("secret-1", 12.5, 0.25, StandardCost.tardiness(20, 3)),
                new Job("secret-2", 2.5, 0, StandardCost.completion(1)));

        Example example = labeler.label(real, "live", new Recipe(5, PLENTY, 0, false, false))
                .get(0);

        assertThat(example.instance().jobs()).extracting(Job::duration).containsExactly(5.0, 1.0);
        assertThat(example.optimal()).isTrue();
        assertThat(example.toAvro().toString()).doesNotContain("secret");
    }

    @Test
    void aWorkloadTakesItsSourcesInTurnAndCoversItsRange() {
        Workload workload = new Workload(List.of(source(3), Source.VARIED, Source.VARIED), 10, 14, 9, PLAIN);

        List<Request> requests =
                IntStream.range(0, 300).mapToObj(workload::request).toList();

        assertThat(requests)
                .filteredOn(request -> request.source() == Source.VARIED)
                .hasSize(200);
        assertThat(requests).extracting(Request::jobs).containsOnly(10, 11, 12, 13, 14);
        assertThat(requests).extracting(Request::seed).doesNotHaveDuplicates();
        assertThat(Request.fromAvro(requests.get(7).toAvro())).isEqualTo(workload.request(7));
    }

    @Test
    void aBadRequestIsRefusedByItsField() {
        assertRefused(request -> request.setFormatVersion(2), "formatVersion");
        assertRefused(request -> request.setSource("case-18"), "source");
        assertRefused(request -> request.setJobs(Integer.MAX_VALUE), "jobs");
        assertRefused(request -> request.setMaxDuration(0), "maxDuration");
        assertRefused(request -> request.setTimeLimitMs(Long.MAX_VALUE), "timeLimit");
        assertRefused(request -> request.setTargetGap(Double.NaN), "targetGap");
    }

    private static void assertRefused(Consumer<LabelRequest> damage, String field) {
        LabelRequest request = new Request(source(1), 10, 1, PLAIN).toAvro();
        damage.accept(request);
        assertThatThrownBy(() -> Request.fromAvro(request))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith(field);
    }
}
