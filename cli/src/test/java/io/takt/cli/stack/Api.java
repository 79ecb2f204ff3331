package io.takt.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;

/** A client that checks every answer against the server's own OpenAPI description: its status, type and each field. */
public final class Api {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private final String url;
    private final String token;
    private final JsonNode description;

    /** A body that is not JSON is one text. */
    public record Reply(int status, JsonNode body) {
        public List<String> each(String field) {
            return body.findValuesAsText(field);
        }
    }

    public Api(String url, String token) {
        this.url = url;
        this.token = token;
        description = parse(send(request("/api/openapi.json")).body());
        // So that a field which nobody described fails too.
        closeObjects(description.get("components"));
    }

    public Reply get(String path) {
        return checked("get", path, send(request(path)));
    }

    /** The JSON may have single quotes for double ones. */
    public Reply post(String path, String json) {
        HttpRequest.Builder request = request(path)
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json.replace('\'', '"')));
        return checked("post", path, send(request));
    }

    /** Those that take GET, as the description spells them. */
    List<String> readPaths() {
        return description.get("paths").properties().stream()
                .filter(path -> path.getValue().has("get"))
                .map(Map.Entry::getKey)
                .toList();
    }

    private Reply checked(String method, String path, HttpResponse<String> response) {
        String route = path.replaceFirst("\\?.*", "").replaceFirst("^/api/plans/.+", "/api/plans/{machine}");
        JsonNode described =
                description.get("paths").path(route).at("/" + method + "/responses/" + response.statusCode());
        if (described.has("$ref")) {
            described = description.at(described.get("$ref").asText().substring(1));
        }
        String type =
                response.headers().firstValue("Content-Type").orElseThrow().replaceFirst(";.*", "");
        JsonNode schema = described.path("content").path(type).path("schema");
        assertThat(schema.isObject())
                .as("%s describes %d in %s: %s", route, response.statusCode(), type, response.body())
                .isTrue();
        JsonNode body = type.equals("application/json") ? parse(response.body()) : TextNode.valueOf(response.body());
        ObjectNode whole = schema.<ObjectNode>deepCopy().set("components", description.get("components"));
        assertThat(SCHEMAS.getSchema(whole).validate(body))
                .as("%s: %s", path, body)
                .isEmpty();
        return new Reply(response.statusCode(), body);
    }

    private static void closeObjects(JsonNode node) {
        node.forEach(Api::closeObjects);
        if (node instanceof ObjectNode object && object.has("properties")) {
            object.putIfAbsent("additionalProperties", object.booleanNode(false));
        }
    }

    private HttpRequest.Builder request(String path) {
        return HttpRequest.newBuilder(URI.create(url + path)).header("Authorization", "Bearer " + token);
    }

    private static HttpResponse<String> send(HttpRequest.Builder request) {
        return HTTP.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString())
                .join();
    }

    private static JsonNode parse(String json) {
        try {
            return JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
