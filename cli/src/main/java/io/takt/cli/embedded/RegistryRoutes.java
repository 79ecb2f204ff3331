package io.takt.cli.embedded;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.schemas.registry.LocalRegistry.Entry;
import io.takt.schemas.registry.RegistryException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.avro.Schema;

/** The part of Confluent's REST protocol that serializers use. Each answer is written as JSON. */
record RegistryRoutes(LocalRegistry registry) {
    private static final Pattern BY_ID = Pattern.compile("/schemas/ids/(-?\\d{1,10})");
    private static final Pattern BY_GUID =
            Pattern.compile("/schemas/guids/(\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12})");
    private static final Pattern SUBJECT = Pattern.compile("/subjects/([^/]+)(/versions(?:/([^/]+))?)?/?");

    Object get(String path) {
        Matcher id = BY_ID.matcher(path);
        if (id.matches() && Long.parseLong(id.group(1)) == (int) Long.parseLong(id.group(1))) {
            return describe(registry.entry(Integer.parseInt(id.group(1))));
        }
        Matcher guid = BY_GUID.matcher(path);
        if (guid.matches()) {
            return describe(registry.entry(UUID.fromString(guid.group(1))));
        }
        Matcher subject = SUBJECT.matcher(path);
        if (subject.matches() && subject.group(2) != null) {
            List<Entry> versions = registry.versions(name(subject));
            return subject.group(3) == null
                    ? versions.stream().map(Entry::version).toList()
                    : describe(version(versions, subject.group(3)));
        }
        if (path.startsWith("/associations/resources/")) {
            return List.of();
        }
        return switch (path) {
            case "/" -> Map.of();
            case "/subjects" -> registry.subjects();
            case "/schemas/types" -> List.of("AVRO");
            case "/config" -> Map.of("compatibilityLevel", "BACKWARD");
            default -> throw notFound();
        };
    }

    Object post(String path, JsonNode request) {
        Matcher subject = SUBJECT.matcher(path);
        if (!subject.matches() || subject.group(3) != null) {
            throw notFound();
        }
        Schema schema = schema(request);
        if (subject.group(2) != null) {
            registry.register(name(subject), schema);
        }
        return describe(registry.entry(name(subject), schema));
    }

    private static Entry version(List<Entry> versions, String wanted) {
        if (wanted.equals("latest") || wanted.equals("-1")) {
            return versions.get(versions.size() - 1);
        }
        return versions.stream()
                .filter(entry -> String.valueOf(entry.version()).equals(wanted))
                .findFirst()
                .orElseThrow(
                        () -> new RegistryException(RegistryException.NO_VERSION, "Version " + wanted + " not found."));
    }

    private static Schema schema(JsonNode request) {
        if (!request.path("schemaType").asText("AVRO").equals("AVRO")
                || !request.path("references").isEmpty()) {
            throw new RegistryException(
                    RegistryException.INVALID_SCHEMA, "This registry takes Avro schemas without references only");
        }
        try {
            return new Schema.Parser().parse(request.path("schema").asText());
        } catch (RuntimeException e) {
            throw new RegistryException(RegistryException.INVALID_SCHEMA, "Invalid schema: " + e.getMessage());
        }
    }

    private static Map<String, Object> describe(Entry entry) {
        return Map.of(
                "subject", entry.subject(),
                "version", entry.version(),
                "id", entry.id(),
                "guid", entry.guid().toString(),
                "schemaType", "AVRO",
                "schema", entry.schema().toString());
    }

    private static String name(Matcher subject) {
        return URLDecoder.decode(subject.group(1).replace("+", "%2B"), StandardCharsets.UTF_8);
    }

    private static RegistryException notFound() {
        return new RegistryException(404, "HTTP 404 Not Found");
    }
}
