package io.takt.streams.web;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.schemas.events.PlanJson;
import io.takt.schemas.internal.FlatRecords;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that read: the pages, and the JSON behind them. */
final class PlanRoutes {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String ONE_PLAN = "/api/plans/";
    private static final String MACHINE = "machine=";

    private final Board board;
    private final Writing writing;

    PlanRoutes(Board board, Writing writing) {
        this.board = board;
        this.writing = writing;
    }

    List<Route> routes() {
        return List.of(
                file("/", "text/html", PlanPage.live()),
                file("/page.css", "text/css", PlanPage.style()),
                file("/page.js", "text/javascript", PlanPage.liveScript()),
                file("/work", "text/html", PlanPage.resource("work.html")),
                file("/work.js", "text/javascript", PlanPage.workScript()),
                file("/api/openapi.json", Response.JSON, PlanPage.resource("openapi.json")),
                read("/api/machines", uri -> json(overview(machines(uri)))),
                read("/api/plans", uri -> plans(machines(uri))),
                read(ONE_PLAN + "{machine}", uri -> plan(uri.getPath().substring(ONE_PLAN.length()))),
                read("/api/revisions", uri -> json(revisions(machines(uri)))),
                read("/api/rejects", uri -> json(rejects())),
                read(
                        "/api/notices",
                        uri -> Response.list(200, board.notices().stream().map(FlatRecords::json))));
    }

    private static Route read(String path, Function<URI, Response> answer) {
        return Route.get(path, Access.Right.READ, exchange -> answer.apply(exchange.getRequestURI()));
    }

    private static Route file(String path, String type, String content) {
        Response response = Response.ok(type, content.getBytes(StandardCharsets.UTF_8));
        return read(path, uri -> response);
    }

    private static List<String> machines(URI uri) {
        String query = uri.getRawQuery();
        return Arrays.stream((query == null ? "" : query).split("&"))
                .filter(parameter -> parameter.startsWith(MACHINE))
                .map(parameter -> URLDecoder.decode(parameter.substring(MACHINE.length()), StandardCharsets.UTF_8))
                .distinct()
                .toList();
    }

    private ObjectNode overview(List<String> wanted) {
        ObjectNode overview = JSON.createObjectNode()
                .put("modelVersion", board.model().orElse(null))
                .put("writing", writing.toString());
        ArrayNode machines = overview.putArray("machines");
        for (Board.Summary plan : board.summaries()) {
            if (!wanted.isEmpty() && !wanted.contains(plan.machine())) {
                continue;
            }
            ObjectNode summary = machines.addObject()
                    .put("machine", plan.machine())
                    .put("revision", plan.latest().revision())
                    .put("final", plan.isFinal())
                    .put("plannedAt", plan.latest().plannedAt().toString())
                    .put("cost", plan.latest().cost())
                    .put("lowerBound", orNull(plan.latest().lowerBound()))
                    .put("down", plan.down())
                    .put("jobCount", plan.jobCount())
                    .put("lateCount", plan.lateCount())
                    .put("dueCount", plan.dueCount())
                    .put("waitingCount", plan.waitingCount())
                    .put("downCount", plan.downCount());
            if (!plan.machines().isEmpty()) {
                plan.machines().forEach(summary.putArray("machines")::add);
            }
        }
        return overview;
    }

    private Response plan(String machine) {
        return board.plan(machine)
                .map(plan -> Response.ok(Response.JSON, PlanJson.write(plan)))
                .orElseGet(() -> Response.text(404, "no machine of that name has a plan; see /api/machines"));
    }

    private Response plans(List<String> machines) {
        Stream<String> wanted =
                machines.isEmpty() ? board.summaries().stream().map(Board.Summary::machine) : machines.stream();
        return Response.list(
                200, wanted.map(board::plan).flatMap(Optional::stream).map(PlanJson::write));
    }

    private ArrayNode revisions(List<String> machines) {
        if (machines.size() != 1) {
            throw new RefusedRequest(400, "name one machine, as in /api/revisions?machine=press-4");
        }
        ArrayNode list = JSON.createArrayNode();
        for (Board.Revision revision : board.revisions(machines.get(0))) {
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
