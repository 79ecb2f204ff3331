package io.takt.schemas.registry;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.takt.schemas.Settings;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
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

    private final RegistryHttp http;
    private final Map<String, Schema> schemasByPath = new ConcurrentHashMap<>();

    public RestRegistry(Settings settings) {
        http = new RegistryHttp(urls(settings), settings);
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
        return fetch("/schemas/ids/" + id);
    }

    @Override
    public Schema byGuid(UUID guid) {
        return fetch("/schemas/guids/" + guid);
    }

    private Schema fetch(String path) {
        Schema schema = schemasByPath.get(path);
        if (schema == null) {
            schema = parse(http.get(path), new Schema.Parser(), new HashSet<>());
            if (schemasByPath.size() >= MAX_CACHED_SCHEMAS) {
                schemasByPath.clear();
            }
            schemasByPath.put(path, schema);
        }
        return schema;
    }

    /** The parser remembers named types, so the schemas that this one refers to go through it first. */
    private Schema parse(JsonNode answer, Schema.Parser parser, Set<String> seen) {
        String type = answer.path("schemaType").asText("AVRO");
        if (!type.equals("AVRO")) {
            throw new RegistryException(RegistryException.INVALID_SCHEMA, "the schema is " + type + ", not Avro");
        }
        for (JsonNode reference : answer.path("references")) {
            String path = path(reference.path("subject").asText()) + "/versions/"
                    + reference.path("version").asInt();
            if (seen.size() < MAX_REFERENCES && seen.add(path)) {
                parse(http.get(path), parser, seen);
            }
        }
        try {
            return parser.setValidateDefaults(false).parse(answer.path("schema").asText());
        } catch (RuntimeException e) {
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
        return "/subjects/" + URLEncoder.encode(subject, StandardCharsets.UTF_8).replace("+", "%20");
    }
}
