package io.takt.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.takt.schemas.Settings;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.avro.Schema;

/** A client of any registry that speaks Confluent's REST protocol. It keeps the schemas that it has fetched. */
public final class RestRegistry implements SchemaRegistry {
    private static final int MAX_CACHED_SCHEMAS = 1000;
    private static final int MAX_REFERENCES = 64;

    /** Long enough that a flood of records with one forbidden id does not slow the others down. */
    private static final Duration DENIAL_LIFE = Duration.ofSeconds(2);

    /** A number or a GUID, and a subject or nothing. */
    private record Name(Object id, String subject) {}

    private record Denial(RegistryException refusal, long at) {}

    private final RegistryCalls http;
    private final Map<Name, Schema> schemas = new ConcurrentHashMap<>();
    private final Map<Name, Denial> denials = new ConcurrentHashMap<>();

    public RestRegistry(Settings settings) {
        http = new RegistryCalls(urls(settings), settings);
    }

    /** The configured addresses, separated by commas. */
    public static String urls(Settings settings) {
        return settings.text("registry.url", "http://127.0.0.1:8081");
    }

    @Override
    public int register(String subject, Schema schema) {
        return id(http.post(path(subject) + "/versions", request(schema)));
    }

    @Override
    public int idOf(String subject, Schema schema) {
        return id(http.post(path(subject), request(schema)));
    }

    @Override
    public Schema byId(int id) {
        return byId(id, "");
    }

    @Override
    public Schema byId(int id, String subject) {
        return cached(new Name(id, subject));
    }

    @Override
    public Schema byGuid(UUID guid) {
        return cached(new Name(guid, ""));
    }

    private Schema cached(Name name) {
        Schema schema = schemas.get(name);
        if (schema != null) {
            return schema;
        }
        Denial denial = denials.get(name);
        if (denial != null && System.nanoTime() - denial.at() < DENIAL_LIFE.toNanos()) {
            throw denial.refusal();
        }
        if (schemas.size() + denials.size() >= MAX_CACHED_SCHEMAS) {
            schemas.clear();
            denials.clear();
        }
        try {
            schema = parse(fetch(name), new Schema.Parser(), new HashSet<>());
        } catch (RegistryException refusal) {
            // An unknown id may be there a moment later, once it has reached every node.
            if (refusal.code() != RegistryException.NO_SCHEMA) {
                denials.put(name, new Denial(refusal, System.nanoTime()));
            }
            throw refusal;
        }
        schemas.put(name, schema);
        return schema;
    }

    private JsonNode fetch(Name name) {
        String path = (name.id() instanceof UUID ? "/schemas/guids/" : "/schemas/ids/") + name.id();
        if (name.subject().isEmpty()) {
            return http.get(path);
        }
        try {
            return http.get(path + "?subject=" + escape(name.subject()));
        } catch (RegistryException notUnderThatSubject) {
            // A producer may name its subjects in another way than after the topic.
            return http.get(path);
        }
    }

    /** The parser remembers named types, so the schemas that this one refers to go through it first. */
    private Schema parse(JsonNode answer, Schema.Parser parser, Set<String> seen) {
        String type = answer.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new RegistryException(RegistryException.INVALID_SCHEMA, "the schema is " + type + ", not Avro");
        }
        if (!answer.path("schema").isTextual()) {
            throw new RegistryUnavailableException("the schema registry answered without a schema; check registry.url");
        }
        // A reference lies in the context of the schema that makes it, unless it names another.
        String context = answer.path("subject").asText().replaceFirst("(?s)^(:\\.[^:]*:)?.*", "$1");
        for (JsonNode reference : answer.path("references")) {
            String subject = reference.path("subject").asText();
            String path = path(subject.startsWith(":.") ? subject : context + subject) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.size() < MAX_REFERENCES && seen.add(path)) {
                parse(http.get(path), parser, seen);
            }
        }
        try {
            return parser.setValidateDefaults(false).parse(answer.path("schema").asText());
        } catch (RuntimeException | StackOverflowError e) {
            throw new RegistryException(RegistryException.INVALID_SCHEMA, "the schema is invalid: " + e.getMessage());
        }
    }

    private static int id(JsonNode answer) {
        if (!answer.path("id").isInt()) {
            throw new RegistryUnavailableException("the schema registry answered without an id; check registry.url");
        }
        return answer.path("id").asInt();
    }

    private static JsonNode request(Schema schema) {
        return JsonNodeFactory.instance.objectNode().put("schema", schema.toString());
    }

    private static String path(String subject) {
        return "/subjects/" + escape(subject);
    }

    private static String escape(String subject) {
        return URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
