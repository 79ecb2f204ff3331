package io.takt.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Lays the usual shapes of JSON out as a grid, with a row of field names on top. */
final class JsonJobs {
    private static final int MAX_FIELDS = 1000;

    private final Mapping mapping;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Grid.Builder jobs = new Grid.Builder();
    private int count;

    private JsonJobs(Mapping mapping) {
        this.mapping = mapping;
    }

    static Grid read(String text, Mapping mapping, ShopFields shop) {
        List<JsonText.Value> values = JsonText.parse(text);
        if (values.size() == 1) {
            shop.takeFrom(values.get(0).node());
        }
        if (values.size() == 1 && values.get(0).node().path(0).isArray()) {
            return rows(values.get(0).node());
        }
        JsonJobs reader = new JsonJobs(mapping);
        boolean jsonLines = values.size() > 1;
        for (JsonText.Value value : values) {
            reader.collect(value.node(), Map.of(), jsonLines ? Optional.of(value.line()) : Optional.empty());
        }
        return reader.grid(jsonLines ? Grid.Shape.JSON_LINES : Grid.Shape.JSON);
    }

    private static Grid rows(JsonNode table) {
        Grid.Builder grid = new Grid.Builder();
        for (int index = 0; index < table.size(); index++) {
            grid.add(
                    index + 1,
                    table.get(index).valueStream().map(JsonJobs::cell).toList());
        }
        return grid.build(Grid.Shape.SHEET);
    }

    /** Finds the jobs under a node. The other fields of an object around them, such as a machine, apply to each. */
    private void collect(JsonNode node, Map<String, Cell> shared, Optional<Integer> line) {
        if (node.isArray()) {
            node.forEach(item -> collect(item, shared, line));
            return;
        }
        if (!node.isObject()) {
            throw new InvalidInputException(line.map(number -> "line " + number).orElse("item " + (count + 1)) + " is "
                    + cell(node).quoted() + "; each job must be an object such as {\"id\": \"A\", \"duration\": 5}");
        }
        Optional<JsonNode> duration = duration(node);
        List<String> holders = node.propertyStream()
                .filter(field -> holdsJobs(field.getValue()))
                .map(Map.Entry::getKey)
                .toList();
        if (holders.isEmpty() && duration.filter(JsonNode::isContainerNode).isPresent()) {
            byColumn(node, duration.get()).forEach(job -> add(job, shared, line));
        } else if (holders.isEmpty() || duration.isPresent()) {
            add(node, shared, line);
        } else if (holders.size() == node.size()
                && node.valueStream()
                        .allMatch(job ->
                                duration(job).filter(JsonNode::isValueNode).isPresent())) {
            node.forEachEntry((id, job) -> add(job, with(shared, "key", Cell.of(id)), line));
        } else if (holders.size() == 1) {
            collect(node.get(holders.get(0)), around(node, holders.get(0), shared), line);
        } else {
            throw new InvalidInputException("has jobs under both \"" + holders.get(0) + "\" and \"" + holders.get(1)
                    + "\"; put them in one list, with a machine field if they differ in that");
        }
    }

    private Optional<JsonNode> duration(JsonNode object) {
        return object.propertyStream()
                .filter(field ->
                        mapping.fieldOf(Heading.of(Cell.of(field.getKey()))).equals(Optional.of(Field.DURATION)))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private boolean holdsJobs(JsonNode node) {
        return node.isContainerNode()
                && (duration(node).isPresent() || node.valueStream().anyMatch(this::holdsJobs));
    }

    private Map<String, Cell> around(JsonNode wrapper, String holder, Map<String, Cell> outer) {
        Map<String, Cell> shared = new LinkedHashMap<>(outer);
        wrapper.forEachEntry((name, value) -> {
            boolean namesWrapper = mapping.fieldOf(Heading.of(Cell.of(name))).equals(Optional.of(Field.ID));
            if (!name.equals(holder)) {
                shared.put(namesWrapper ? "group" : name, cell(value));
            }
        });
        return shared;
    }

    private static Map<String, Cell> with(Map<String, Cell> shared, String name, Cell value) {
        Map<String, Cell> more = new LinkedHashMap<>(shared);
        more.put(name, value);
        return more;
    }

    /** One list for each field, or one object by index as pandas writes them. */
    private static List<ObjectNode> byColumn(JsonNode columns, JsonNode durations) {
        if (durations.size() > Limits.JOBS || (long) durations.size() * columns.size() > Limits.CELLS) {
            throw Limits.exceeded(Limits.JOBS, "jobs, or too many fields for each");
        }
        List<String> keys = durations.propertyStream().map(Map.Entry::getKey).toList();
        return IntStream.range(0, durations.size())
                .mapToObj(index -> {
                    ObjectNode job = JsonNodeFactory.instance.objectNode();
                    columns.forEachEntry((name, column) -> job.set(name, item(name, column, durations, keys, index)));
                    return job;
                })
                .toList();
    }

    private static JsonNode item(String name, JsonNode column, JsonNode durations, List<String> keys, int index) {
        if (column.getNodeType() != durations.getNodeType()) {
            return column;
        }
        if (column.size() != durations.size()) {
            throw new InvalidInputException("field " + name + " has " + column.size() + " values for "
                    + durations.size() + " durations; give each job one, or null");
        }
        return column.isArray() ? column.path(index) : column.path(keys.get(index));
    }

    private void add(JsonNode job, Map<String, Cell> shared, Optional<Integer> line) {
        List<Cell> cells = new ArrayList<>();
        shared.forEach((name, value) -> put(cells, name, value));
        job.forEachEntry((name, value) -> put(cells, name, cell(value)));
        count++;
        if (count > Limits.JOBS) {
            throw Limits.exceeded(Limits.JOBS, "jobs");
        }
        jobs.add(line.orElse(count), cells);
    }

    private void put(List<Cell> cells, String name, Cell value) {
        int position = positions.computeIfAbsent(name, unused -> positions.size());
        if (position >= MAX_FIELDS) {
            throw Limits.exceeded(MAX_FIELDS, "different fields");
        }
        while (cells.size() <= position) {
            cells.add(Cell.BLANK);
        }
        cells.set(position, value);
    }

    static Cell cell(JsonNode value) {
        if (value.isContainerNode()) {
            return value.isEmpty() ? Cell.BLANK : Cell.of(value.isArray() ? "[...]" : "{...}");
        }
        return value.isNumber() ? Cell.number(value.asText()) : Cell.of(value.isNull() ? "" : value.asText());
    }

    private Grid grid(Grid.Shape shape) {
        List<Grid.Line> lines = new ArrayList<>(jobs.build(shape).lines());
        if (!lines.isEmpty()) {
            lines.add(
                    0,
                    new Grid.Line(0, positions.keySet().stream().map(Cell::of).toList()));
        }
        return new Grid(lines, shape);
    }
}
