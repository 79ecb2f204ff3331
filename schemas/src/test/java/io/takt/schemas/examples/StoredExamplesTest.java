package io.takt.schemas.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Curve;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.avro.LabelRequest;
import io.takt.schemas.avro.LabeledExample;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.junit.jupiter.api.Test;

/** The fixtures were written by release 0.1.0, each with its schema inside. Add new ones; never rewrite these. */
class StoredExamplesTest {
    private static final Path EXAMPLES = Path.of("src/test/resources/fixtures/examples-1.avro");
    private static final Path REQUEST = Path.of("src/test/resources/fixtures/label-request-1.avro");

    @Test
    void readsExamplesOfVersionOne() {
        List<Example> examples = ExampleFilesTest.readAll(EXAMPLES);

        Curve curve = new Curve(List.of(new Curve.Point(6, 0), new Curve.Point(10, 8)));
        assertThat(examples).hasSize(2);
        assertThat(examples.get(0).instance().jobs())
                .containsExactly(
                        new Job("j1", 3, 0, StandardCost.tardiness(4, 2).withLateFee(10)),
                        new Job("j2", 2, 1, new StandardCost(StandardCost.NO_DUE, 0, 0.5, 2, 1, 0, Curve.NONE)),
                        new Job("j3", 1, 7, StandardCost.FREE.withCurve(curve)));
        assertThat(examples.get(0).schedule().cost()).isEqualTo(12);
        assertThat(examples.get(0).optimal()).isTrue();
        Example certified = examples.get(1);
        assertThat(certified.schedule().order()).containsExactly(1, 0, 2);
        assertThat(certified.gap()).hasValue(1);
        assertThat(certified)
                .extracting(Example::family, Example::source, Example::scale, Example::augmented)
                .containsExactly("live/2a", "live", 20, true);
    }

    @Test
    void readsRequestsOfVersionOne() throws IOException {
        GeneratedClasses.trust();
        try (var file = new DataFileReader<>(REQUEST.toFile(), new SpecificDatumReader<>(LabelRequest.class))) {
            assertThat(file.next()).isEqualTo(new LabelRequest(1, "case-12", 500, 42L, 5, 8000L, 0.0005, true, false));
        }
    }

    @Test
    void oldAndNewSchemasReadEachOther() throws IOException {
        assertCompatible(LabeledExample.getClassSchema(), EXAMPLES);
        assertCompatible(LabelRequest.getClassSchema(), REQUEST);
    }

    private static void assertCompatible(Schema current, Path fixture) throws IOException {
        try (var file = new DataFileReader<>(fixture.toFile(), new GenericDatumReader<>())) {
            for (List<Schema> pair : List.of(List.of(current, file.getSchema()), List.of(file.getSchema(), current))) {
                var check = SchemaCompatibility.checkReaderWriterCompatibility(pair.get(0), pair.get(1));
                assertThat(check.getResult().getIncompatibilities()).isEmpty();
            }
        }
    }
}
