package io.takt.schemas.registry;

import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.internal.ReleasedSchemas;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.jspecify.annotations.Nullable;

/** A registry inside the process. Like Confluent's by default, it takes only schemas that can read the one before. */
public final class LocalRegistry implements SchemaRegistry {
    /** One version of a subject. Equal schemas share an id across subjects. */
    public record Entry(String subject, int version, int id, Schema schema) {
        public UUID guid() {
            return UUID.nameUUIDFromBytes(schema.toString().getBytes(StandardCharsets.UTF_8));
        }

        /** Avro's own equality ignores documentation and aliases. */
        boolean holds(Schema other) {
            return schema.equals(other) && schema.toString().equals(other.toString());
        }
    }

    private final @Nullable RegistryFile file;
    private volatile List<Entry> entries;

    /** Keeps schemas in memory only. */
    public LocalRegistry() {
        file = null;
        entries = List.of();
    }

    /** Keeps schemas in a file. An id is on disk before anyone hears of it. */
    public LocalRegistry(Path path) {
        file = new RegistryFile(path);
        entries = file.read();
    }

    @Override
    public synchronized int register(String subject, Schema schema) {
        List<Entry> versions = of(subject);
        for (Entry version : versions) {
            if (version.holds(schema)) {
                return version.id();
            }
        }
        if (!versions.isEmpty()) {
            requireReadable(schema, versions.get(versions.size() - 1));
        }
        int id = find(entry -> entry.holds(schema))
                .map(Entry::id)
                .orElse(entries.stream().mapToInt(Entry::id).max().orElse(0) + 1);
        List<Entry> grown = new ArrayList<>(entries);
        grown.add(new Entry(subject, versions.size() + 1, id, schema));
        if (file != null) {
            file.write(grown);
        }
        entries = List.copyOf(grown);
        return id;
    }

    @Override
    public int idOf(String subject, Schema schema) {
        return entry(subject, schema).id();
    }

    @Override
    public Schema byId(int id) {
        return entry(id).schema();
    }

    @Override
    public Schema byGuid(UUID guid) {
        return entry(guid).schema();
    }

    public List<String> subjects() {
        return entries.stream().map(Entry::subject).distinct().sorted().toList();
    }

    /** A subject's versions, oldest first. */
    public List<Entry> versions(String subject) {
        List<Entry> versions = of(subject);
        if (versions.isEmpty()) {
            throw new RegistryException(RegistryException.NO_SUBJECT, "Subject '" + subject + "' not found.");
        }
        return versions;
    }

    public Entry entry(String subject, Schema schema) {
        return versions(subject).stream()
                .filter(entry -> entry.holds(schema))
                .findFirst()
                .orElseThrow(() -> new RegistryException(RegistryException.NO_SCHEMA, "Schema not found"));
    }

    public Entry entry(int id) {
        return find(entry -> entry.id() == id).orElseThrow(() -> noSchema(id));
    }

    public Entry entry(UUID guid) {
        return find(entry -> entry.guid().equals(guid)).orElseThrow(() -> noSchema(guid));
    }

    private List<Entry> of(String subject) {
        return entries.stream().filter(entry -> entry.subject().equals(subject)).toList();
    }

    private Optional<Entry> find(Predicate<Entry> wanted) {
        return entries.stream().filter(wanted).findFirst();
    }

    private static RegistryException noSchema(Object name) {
        return new RegistryException(RegistryException.NO_SCHEMA, "Schema " + name + " not found");
    }

    private static void requireReadable(Schema reader, Entry latest) {
        // A producer's schema that fitted Takt's released one must still be taken, though it lacks the newer symbols.
        Schema writer = latest.schema().equals(JobEvent.getClassSchema())
                ? ReleasedSchemas.before(latest.schema()).orElseThrow()
                : latest.schema();
        List<String> conflicts =
                SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                        .getResult()
                        .getIncompatibilities()
                        .stream()
                        .map(conflict -> conflict.getType() + " " + conflict.getMessage())
                        .toList();
        if (!conflicts.isEmpty()) {
            throw new RegistryException(
                    RegistryException.INCOMPATIBLE,
                    "The schema cannot read version " + latest.version() + " of subject '" + latest.subject() + "': "
                            + String.join("; ", conflicts));
        }
    }
}
