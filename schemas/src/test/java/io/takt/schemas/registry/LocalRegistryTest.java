package io.takt.schemas.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.internal.ReleasedSchemas;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LocalRegistryTest {
    private static final Schema FIRST = fields().endRecord();
    private static final Schema OPTIONAL_ADDED = fields().optionalInt("b").endRecord();
    private static final Schema REQUIRED_ADDED = fields().requiredInt("b").endRecord();

    @TempDir
    private Path folder;

    @Test
    void idsSurviveARestartAndAreSharedBetweenSubjects() {
        LocalRegistry before = new LocalRegistry(folder.resolve("schemas.json"));
        before.register("s", FIRST);
        before.register("s", OPTIONAL_ADDED);

        LocalRegistry after = new LocalRegistry(folder.resolve("schemas.json"));

        assertThat(after.register("s", FIRST)).isEqualTo(1);
        assertThat(after.register("other", OPTIONAL_ADDED)).isEqualTo(2);
        assertThat(after.register("third", REQUIRED_ADDED)).isEqualTo(3);
        assertThat(after.byGuid(before.entry(2).guid())).isEqualTo(OPTIONAL_ADDED);
        assertThat(after.versions("s")).hasSize(2);
    }

    @Test
    void aSchemaThatCannotReadTheLastIsRefused() {
        LocalRegistry registry = new LocalRegistry();
        registry.register("s", FIRST);

        assertThatThrownBy(() -> registry.register("s", REQUIRED_ADDED))
                .isInstanceOfSatisfying(
                        RegistryException.class, e -> assertThat(e.code()).isEqualTo(409));
    }

    @Test
    void aKillWhileSavingLosesNothing() throws IOException {
        Path file = folder.resolve("schemas.json");
        new LocalRegistry(file).register("s", FIRST);
        Files.writeString(folder.resolve("schemas.json.new"), "{\"format\":1,\"entr" + " ".repeat(9000) + "x");

        new LocalRegistry(file).register("s", OPTIONAL_ADDED);

        assertThat(new LocalRegistry(file).versions("s")).hasSize(2);
    }

    @Test
    void aProducerOfTheFirstReleaseMayStillRegister() {
        LocalRegistry registry = new LocalRegistry();
        registry.register("s", JobEvent.getClassSchema());

        Schema released = ReleasedSchemas.before(JobEvent.getClassSchema()).orElseThrow();
        assertThat(registry.register("s", released)).isEqualTo(2);
    }

    @Test
    void theFileOfFormatOneIsStillRead() {
        LocalRegistry registry = new LocalRegistry(Path.of("src/test/resources/fixtures/registry-1.json"));

        assertThat(registry.byId(7)).isEqualTo(FIRST);
        assertThat(registry.idOf("takt.jobs-value", FIRST)).isEqualTo(7);
    }

    @Test
    void aDamagedOrLaterFileIsLeftAlone() throws IOException {
        for (String content : new String[] {"{\"format\":1,\"entr", "{\"format\":2}", ""}) {
            Path file = Files.writeString(folder.resolve("schemas.json"), content);

            assertThatThrownBy(() -> new LocalRegistry(file)).hasMessageStartingWith("cannot read the schemas in");
            assertThat(file).hasContent(content);
        }
    }

    private static SchemaBuilder.FieldAssembler<Schema> fields() {
        return SchemaBuilder.record("R").fields().requiredInt("a");
    }
}
