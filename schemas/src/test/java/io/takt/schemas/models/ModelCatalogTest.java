package io.takt.schemas.models;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.avro.ModelChunk;
import io.takt.schemas.avro.ModelManifest;
import io.takt.schemas.avro.ModelPromotion;
import io.takt.schemas.avro.ModelRecord;
import java.io.File;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.specific.SpecificDatumReader;
import org.junit.jupiter.api.Test;

class ModelCatalogTest {
    private final ModelCatalog catalog = new ModelCatalog();

    @Test
    void theBundledModelServesUntilAnotherIsPromoted() {
        publish(1);

        assertThat(catalog.serving()).isEqualTo(ModelCatalog.BUNDLED);
        assertThat(catalog.nextVersion()).isEqualTo(2);
    }

    @Test
    void cleaningSparesTheLineageAndTheNewestVersions() {
        List.of(1, 2, 3, 4, 5).forEach(this::publish);
        catalog.add(new ModelRecord(new ModelPromotion(3, List.of(1, 0))));
        catalog.addChunk(ModelCatalog.chunkKey("orphan", 0), 99);

        List<String> obsolete = catalog.obsoleteKeys(2);

        assertThat(obsolete).startsWith("version/2").containsOnly("version/2", "chunk/sum2/0", "chunk/orphan/0");
        obsolete.forEach(catalog::remove);
        assertThat(catalog.versions()).map(ModelManifest::getVersion).containsExactly(1, 3, 4, 5);
        assertThat(catalog.obsoleteKeys(2)).isEmpty();
    }

    /** What release 0.1 wrote must stay readable. Add fixtures beside this one; never rewrite it. */
    @Test
    void readsStoredRecordsAndStaysCompatibleWithTheirSchema() throws IOException {
        GeneratedClasses.trust();
        File fixture = new File("src/test/resources/fixtures/models-1.avro");
        try (var reader = new DataFileReader<>(fixture, new SpecificDatumReader<>(ModelRecord.class))) {
            assertCanRead(ModelRecord.getClassSchema(), reader.getSchema());
            assertCanRead(reader.getSchema(), ModelRecord.getClassSchema());
            ModelChunk chunk = (ModelChunk) reader.next().getBody();
            reader.forEach(catalog::add);

            assertThat(catalog.lineage()).containsExactly(2, 1, 0);
            assertThat(catalog.manifest(2).getSha256())
                    .hasToString(ModelReader.sha256(chunk.getBytes().array()));
            assertThat(catalog.manifest(2).getPublishedAt()).isEqualTo("2031-03-03T08:00:00Z");
            assertThat(catalog.manifest(2).getScores().values()).containsExactly(1.5);
        }
    }

    private static void assertCanRead(Schema reader, Schema writer) {
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
    }

    private void publish(int version) {
        String checksum = "sum" + version;
        catalog.addChunk(ModelCatalog.chunkKey(checksum, 0), version);
        catalog.add(
                new ModelRecord(new ModelManifest(version, 1, "compact", checksum, 1, 1, "", Map.of(), Instant.EPOCH)));
    }
}
