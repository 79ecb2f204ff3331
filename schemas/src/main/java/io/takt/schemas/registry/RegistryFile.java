package io.takt.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.schemas.Failures;
import io.takt.schemas.registry.LocalRegistry.Entry;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.Schema;

/** The JSON file behind a {@link LocalRegistry}. It is replaced whole, so a crash leaves the old one or the new. */
record RegistryFile(Path path) {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final int FORMAT = 1;

    List<Entry> read() {
        if (Files.notExists(path)) {
            return List.of();
        }
        try {
            JsonNode root = JSON.readTree(path.toFile());
            if (root.path("format").asInt() != FORMAT) {
                throw new IOException("it is not in format " + FORMAT + "; a later Takt may have written it");
            }
            List<Entry> entries = new ArrayList<>();
            for (JsonNode entry : root.path("entries")) {
                entries.add(new Entry(
                        entry.path("subject").asText(),
                        entry.path("version").asInt(),
                        entry.path("id").asInt(),
                        new Schema.Parser().parse(entry.path("schema").asText())));
            }
            return List.copyOf(entries);
        } catch (IOException | AvroRuntimeException e) {
            throw new IllegalStateException("cannot read the schemas in " + path + ": " + Failures.describe(e), e);
        }
    }

    void write(List<Entry> entries) {
        ObjectNode root = JSON.createObjectNode().put("format", FORMAT);
        ArrayNode list = root.putArray("entries");
        for (Entry entry : entries) {
            list.addObject()
                    .put("subject", entry.subject())
                    .put("version", entry.version())
                    .put("id", entry.id())
                    .put("schema", entry.schema().toString());
        }
        Path draft = path.resolveSibling(path.getFileName() + ".new");
        try {
            Files.write(
                    draft,
                    JSON.writerWithDefaultPrettyPrinter().writeValueAsBytes(root),
                    StandardOpenOption.CREATE,
                    StandardOpenOption.TRUNCATE_EXISTING,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.SYNC);
            Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot save schemas to " + path, e);
        }
    }
}
