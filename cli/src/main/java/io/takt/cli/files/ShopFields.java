package io.takt.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The fields that make a JSON file a shop. They are taken out before the rest is read as a table like any other, and
 * joined to its jobs afterwards.
 */
final class ShopFields {
    private static final List<String> OF_JOBS = List.of("on", "after", "family", "unbroken", "order");

    private final Mapping mapping;
    private final ObjectNode ofFile = JsonNodeFactory.instance.objectNode();
    private final List<ObjectNode> ofJobs = new ArrayList<>();
    private @Nullable Set<String> namesInTables;

    ShopFields(Mapping mapping) {
        this.mapping = mapping;
    }

    /** Does nothing unless the file is a shop, so that a job list may go on using these names for fields of its own. */
    void takeFrom(JsonNode file) {
        JsonNode jobs = file.isArray() ? file : file.path("jobs");
        if (!jobs.isArray() || !jobs.valueStream().allMatch(JsonNode::isObject)) {
            return;
        }
        List<String> names = OF_JOBS.stream().filter(this::isUnmapped).toList();
        boolean hasTable = file.path("setups").isObject() && isUnmapped("setups");
        boolean linked = jobs.valueStream()
                .anyMatch(job -> Stream.of("on", "after")
                        .anyMatch(
                                name -> names.contains(name) && !job.path(name).isEmpty()));
        if (!hasTable && !linked) {
            return;
        }
        if (file instanceof ObjectNode whole) {
            move(whole, Stream.of("setups", "machines").filter(this::isUnmapped).toList(), ofFile);
        }
        for (JsonNode item : jobs) {
            ObjectNode job = (ObjectNode) item;
            ObjectNode own = JsonNodeFactory.instance.objectNode();
            move(
                    job,
                    names.stream()
                            .filter(name -> !name.equals("order") || job.has("id"))
                            .toList(),
                    own);
            if (own.path("on").isObject() && !own.get("on").isEmpty()) {
                // The table needs a duration, from which it also learns the unit.
                job.set("duration", own.get("on").elements().next());
            } else if (own.has("on")
                    && own.get("on").isContainerNode()
                    && own.get("on").isEmpty()) {
                throw new InvalidInputException(
                        "job " + JsonJobs.cell(job.path("id")).name()
                                + " has no machine that can do it; name at least one in on");
            }
            ofJobs.add(own);
        }
    }

    boolean present() {
        return !ofJobs.isEmpty();
    }

    /** The ids that some job is after. */
    Set<String> followed() {
        return ofJobs.stream()
                .flatMap(job -> names(job.path("after"), "after").stream())
                .collect(Collectors.toSet());
    }

    /** Joins the table's jobs, and the machines of those with no {@code on}, to these fields. */
    Shops join(List<Job> jobs, List<String> machines, ToDoubleFunction<Cell> lengths) {
        List<ShopJob> joined = new ArrayList<>();
        Map<String, String> orders = new HashMap<>();
        for (int index = 0; index < jobs.size(); index++) {
            Job job = jobs.get(index);
            JsonNode own = ofJobs.get(index);
            String usual = machines.get(index);
            Map<String, Double> durations =
                    JobFile.naming("job " + job.id(), () -> durations(own.path("on"), job, usual, lengths));
            if (own.has("unbroken") && !own.get("unbroken").isBoolean()) {
                throw new InvalidInputException("job " + job.id() + ": unbroken must be true or false");
            }
            String family = JobFile.naming(
                    "job " + job.id(), () -> own.has("family") ? name(own.get("family"), "family") : job.id());
            boolean hasFamily = own.has("family") || namesInTables().contains(family);
            joined.add(new ShopJob(
                    job.id(),
                    durations,
                    job.release(),
                    job.cost(),
                    hasFamily ? family : null,
                    names(own.path("after"), "after"),
                    own.path("unbroken").asBoolean(),
                    Pin.NONE));
            if (own.has("order")) {
                orders.put(job.id(), name(own.get("order"), "order"));
            }
        }
        return new Shops(joined, machines(lengths), table(ofFile.path("setups"), lengths), orders);
    }

    private boolean isUnmapped(String name) {
        return mapping.choiceFor(Heading.of(Cell.of(name))).isEmpty();
    }

    /** In a file whose table names jobs, a job is its own family. */
    private Set<String> namesInTables() {
        if (namesInTables == null) {
            Set<String> names = new HashSet<>();
            ofFile.findValues("setups")
                    .forEach(table -> table.forEachEntry((from, row) -> {
                        names.add(Cell.of(from).name());
                        row.fieldNames()
                                .forEachRemaining(to -> names.add(Cell.of(to).name()));
                    }));
            namesInTables = names;
        }
        return namesInTables;
    }

    private List<ShopMachine> machines(ToDoubleFunction<Cell> lengths) {
        JsonNode described = ofFile.path("machines");
        if (!described.isMissingNode() && !described.isObject()) {
            throw new InvalidInputException("machines must be an object, such as {\"Mill 1\": {\"family\": \"dark\"}}");
        }
        return described
                .propertyStream()
                .map(entry -> JobFile.naming("machine " + entry.getKey(), () -> {
                    JsonNode own = entry.getValue();
                    if (!own.isObject()
                            || !own.propertyStream()
                                    .allMatch(
                                            field -> Set.of("setups", "family").contains(field.getKey()))) {
                        throw new InvalidInputException(
                                "it may have only setups and family; a calendar goes in --calendar");
                    }
                    return new ShopMachine(
                            Cell.of(entry.getKey()).name(),
                            null,
                            own.has("setups") ? table(own.get("setups"), lengths) : null,
                            own.hasNonNull("family") ? name(own.get("family"), "family") : null);
                }))
                .toList();
    }

    private static void move(ObjectNode from, List<String> names, ObjectNode to) {
        for (String name : names) {
            JsonNode value = from.remove(name);
            if (value != null
                    && !value.isNull()
                    && !(value.isTextual() && value.asText().isBlank())) {
                to.set(name, value);
            }
        }
    }

    private static Map<String, Double> durations(JsonNode on, Job job, String usual, ToDoubleFunction<Cell> lengths) {
        if (on.isObject()) {
            return lengths(on, "on", lengths);
        }
        List<String> machines = on.isMissingNode() ? List.of(usual) : names(on, "on");
        return machines.stream().distinct().collect(Collectors.toMap(machine -> machine, machine -> job.duration()));
    }

    private static Changeovers table(JsonNode table, ToDoubleFunction<Cell> lengths) {
        if (!table.isMissingNode() && !(table.isObject() && table.valueStream().allMatch(JsonNode::isObject))) {
            throw new InvalidInputException("setups must give each family a row, as in {\"light\": {\"dark\": 10}}");
        }
        Map<String, Map<String, Double>> rows = new HashMap<>();
        table.forEachEntry((from, row) -> rows.put(Cell.of(from).name(), lengths(row, "setups." + from, lengths)));
        return new Changeovers(rows);
    }

    private static Map<String, Double> lengths(JsonNode object, String field, ToDoubleFunction<Cell> lengths) {
        Map<String, Double> read = new HashMap<>();
        object.forEachEntry((name, value) -> {
            try {
                read.put(Cell.of(name).name(), lengths.applyAsDouble(JsonJobs.cell(value)));
            } catch (InvalidInputException e) {
                throw new InvalidInputException(field + "." + name + " " + e.getMessage(), e);
            }
        });
        return read;
    }

    private static List<String> names(JsonNode value, String field) {
        Stream<JsonNode> items = value.isArray() || value.isMissingNode() ? value.valueStream() : Stream.of(value);
        return items.map(item -> name(item, field)).toList();
    }

    private static String name(JsonNode value, String field) {
        if (!(value.isTextual() || value.isNumber()) || JsonJobs.cell(value).blank()) {
            throw new InvalidInputException(
                    field + " holds " + Cell.of(value.toString()).quoted() + ", where a name must be");
        }
        return JsonJobs.cell(value).name();
    }
}
