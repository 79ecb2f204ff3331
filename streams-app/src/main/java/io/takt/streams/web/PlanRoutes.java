package io.takt.streams.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.internal.FlatRecords;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The page, and the JSON behind it. */
final class PlanRoutes {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String ONE_PLAN = "/api/plans/";
    private static final String MACHINE = "machine=";

    private final Board board;
    private final byte[] page = PlanPage.live();
    private final byte[] style = PlanPage.style();
    private final byte[] script = PlanPage.liveScript();

    PlanRoutes(Board board) {
        this.board = board;
    }

    Response answer(URI uri) {
        String path = uri.getPath();
        if (path.startsWith(ONE_PLAN)) {
            return board.plan(path.substring(ONE_PLAN.length()))
                    .map(plan -> Response.ok(Response.JSON, PlanJson.write(plan)))
                    .orElseGet(() -> Response.text(404, "no machine of that name has a plan; see /api/machines"));
        }
        List<String> machines = machines(uri.getRawQuery());
        return switch (path) {
            case "/" -> Response.ok("text/html", page);
            case "/page.css" -> Response.ok("text/css", style);
            case "/page.js" -> Response.ok("text/javascript", script);
            case "/api/machines" -> json(overview());
            case "/api/plans" -> new Response(200, Response.JSON, out -> plans(machines, out));
            case "/api/revisions" ->
                machines.size() == 1
                        ? json(revisions(machines.get(0)))
                        : Response.text(400, "name one machine, as in /api/revisions?machine=press-4");
            case "/api/rejects" -> json(rejects());
            case "/api/notices" ->
                new Response(
                        200, Response.JSON, out -> list(board.notices().stream().map(FlatRecords::json), out));
            default -> Response.text(404, "not found");
        };
    }

    private static List<String> machines(@Nullable String query) {
        return Arrays.stream((query == null ? "" : query).split("&"))
                .filter(parameter -> parameter.startsWith(MACHINE))
                .map(parameter -> URLDecoder.decode(parameter.substring(MACHINE.length()), StandardCharsets.UTF_8))
                .distinct()
                .toList();
    }

    private ObjectNode overview() {
        ObjectNode overview =
                JSON.createObjectNode().put("modelVersion", board.model().orElse(null));
        ArrayNode machines = overview.putArray("machines");
        for (Board.Summary plan : board.summaries()) {
            machines.addObject()
                    .put("machine", plan.machine())
                    .put("revision", plan.latest().revision())
                    .put("final", plan.isFinal())
                    .put("plannedAt", plan.latest().plannedAt().toString())
                    .put("cost", plan.latest().cost())
                    .put("lowerBound", orNull(plan.latest().lowerBound()))
                    .put("down", plan.down())
                    .put("jobCount", plan.jobCount())
                    .put("lateCount", plan.lateCount());
        }
        return overview;
    }

    private void plans(List<String> machines, OutputStream out) throws IOException {
        Stream<String> wanted =
                machines.isEmpty() ? board.summaries().stream().map(Board.Summary::machine) : machines.stream();
        list(wanted.map(board::plan).flatMap(Optional::stream).map(PlanJson::write), out);
    }

    /** Holds one item at a time. */
    private static void list(Stream<byte[]> items, OutputStream out) throws IOException {
        out.write('[');
        for (Iterator<byte[]> rest = items.iterator(); rest.hasNext(); ) {
            out.write(rest.next());
            if (rest.hasNext()) {
                out.write(',');
            }
        }
        out.write(']');
    }

    private ArrayNode revisions(String machine) {
        ArrayNode list = JSON.createArrayNode();
        for (Board.Revision revision : board.revisions(machine)) {
            list.addObject()
                    .put("revision", revision.revision())
                    .put("plannedAt", revision.plannedAt().toString())
                    .put("cost", revision.cost())
                    .put("lowerBound", orNull(revision.lowerBound()))
                    .put("gap", orNull(revision.gap()));
        }
        return list;
    }

    private ArrayNode rejects() {
        ArrayNode list = JSON.createArrayNode();
        for (Board.Refusal reject : board.rejects()) {
            list.addObject()
                    .put("rejectedAt", reject.rejectedAt().toString())
                    .put("reason", reject.reason())
                    .put("machine", reject.machine())
                    .put("job", reject.job())
                    .put("topic", reject.topic())
                    .put("partition", reject.partition())
                    .put("offset", reject.offset());
        }
        return list;
    }

    private static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    private static Response json(JsonNode body) {
        try {
            return Response.ok(Response.JSON, JSON.writeValueAsBytes(body));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }
}
