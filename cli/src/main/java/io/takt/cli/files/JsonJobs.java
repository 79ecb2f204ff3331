package io.takt.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Lays the usual shapes of JSON out as a grid, with a row of field names on top. */
final class JsonJobs {
    private static final int MAX_FIELDS = 1000;

    // Names of lists, by what they hold.
    private static final Pattern JOBS = Pattern.compile("(?i)(work_?)?orders|jobs|tasks|operations");
    private static final Pattern STEPS = Pattern.compile("(?i)operations|ops|steps|routing|route|stages");
    private static final Pattern CHOICES =
            Pattern.compile("(?i)alternatives|options|modes|(eligible_?)?machines|machine_?options");

    private final Mapping mapping;
    private final Map<String, Integer> positions = new LinkedHashMap<>();
    private final Grid.Builder jobs = new Grid.Builder();
    private final Map<String, Optional<Field>> fields = new HashMap<>();
    private int count;
    private int orders;

    /** Whether the objects that are being read stand in a list of jobs or orders. */
    private boolean listed;

    JsonJobs(Mapping mapping) {
        this.mapping = mapping;
    }

    static Grid read(List<JsonText.Value> values, Mapping mapping) {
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

    /** Objects that are each a row, whatever their fields. */
    static Grid records(List<JsonNode> rows) {
        JsonJobs reader = new JsonJobs(Mapping.NONE);
        rows.forEach(row -> reader.add(row, Map.of(), Optional.empty()));
        return reader.grid(Grid.Shape.JSON);
    }

    static Grid rows(JsonNode table) {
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
        foldChoices((ObjectNode) node);
        foldTimes((ObjectNode) node);
        Optional<JsonNode> duration = duration(node);
        List<String> holders = node.propertyStream()
                .filter(field -> holdsJobs(field.getValue()) && !field.getKey().equals("on"))
                .map(Map.Entry::getKey)
                .toList();
        Optional<JsonNode> untimed = node.propertyStream()
                .filter(field -> field.getValue().path(0).isObject()
                        && JOBS.matcher(field.getKey()).matches())
                .map(Map.Entry::getValue)
                .findFirst();
        if (holders.isEmpty() && duration.filter(JsonNode::isContainerNode).isPresent()) {
            byColumn(node, duration.get()).forEach(job -> add(job, shared, line));
        } else if (holders.isEmpty() && duration.isEmpty() && untimed.isPresent()) {
            collect(untimed.get(), shared, line);
        } else if (holders.size() == 1 && isOrder(node, holders.get(0))) {
            collectSteps(node, holders.get(0), shared, line);
        } else if (holders.isEmpty() || duration.isPresent()) {
            add(node, shared, line);
        } else if (holders.size() == node.size()
                && node.valueStream()
                        .allMatch(job ->
                                duration(job).filter(JsonNode::isValueNode).isPresent())) {
            node.forEachEntry((id, job) -> add(job, with(shared, "key", Cell.of(id)), line));
        } else if (holders.size() == 1) {
            boolean wasListed = listed;
            listed = JOBS.matcher(holders.get(0)).matches();
            collect(node.get(holders.get(0)), around(node, holders.get(0), "group", shared), line);
            listed = wasListed;
        } else {
            throw new InvalidInputException("has jobs under both \"" + holders.get(0) + "\" and \"" + holders.get(1)
                    + "\"; put them in one list, with a machine field if they differ in that");
        }
    }

    /** The file itself may call its list "operations", and a machine may have "tasks". */
    private boolean isOrder(JsonNode wrapper, String holder) {
        boolean named = wrapper.propertyStream()
                .anyMatch(field ->
                        is(Field.DUE, field.getKey()) || Field.ORDER.fits(Heading.of(Cell.of(field.getKey()))));
        boolean ofMachine = wrapper.propertyStream().anyMatch(field -> is(Field.MACHINE, field.getKey()));
        return wrapper.get(holder).isArray()
                && !ofMachine
                && (STEPS.matcher(holder).matches()
                        ? listed || named || (hasId(wrapper) && holder.startsWith("rout"))
                        : listed && holder.equals("tasks"));
    }

    private void collectSteps(JsonNode order, String holder, Map<String, Cell> outer, Optional<Integer> line) {
        Map<String, Cell> shared = around(order, holder, "order", outer);
        shared.putIfAbsent("order", Cell.of(Integer.toString(++orders)));
        JsonNode steps = order.get(holder);
        boolean numbered = steps.path(0)
                .propertyStream()
                .anyMatch(field -> field.getValue().isNumber() && is(Field.STEP, field.getKey()));
        for (int step = 0; step < steps.size(); step++) {
            collect(
                    steps.get(step),
                    numbered ? shared : with(shared, "step no", Cell.number(Integer.toString(step + 1))),
                    line);
        }
    }

    /** Turns a list of machines, each with its duration, into the map that {@code on} takes. */
    private void foldChoices(ObjectNode job) {
        for (String name : job.propertyStream().map(Map.Entry::getKey).toList()) {
            JsonNode list = job.get(name);
            if (list.path(0).isObject()
                    && CHOICES.matcher(name).matches()
                    && list.valueStream()
                            .allMatch(choice -> choice.size() == 2
                                    && hasDuration(choice)
                                    && value(choice, Field.MACHINE).isPresent())) {
                ObjectNode on = JsonNodeFactory.instance.objectNode();
                list.forEach(choice -> on.set(
                        value(choice, Field.MACHINE).orElseThrow().asText(),
                        duration(choice).orElseThrow()));
                job.remove(name);
                job.set("on", on);
            }
        }
    }

    /** One job's times by machine are its choices, and a list of them is as a table would have it in a cell. */
    private void foldTimes(ObjectNode job) {
        if (listed && hasId(job)) {
            job.propertyStream()
                    .filter(field -> is(Field.DURATION, field.getKey())
                            && field.getValue().isContainerNode()
                            && field.getValue().valueStream().allMatch(JsonNode::isNumber))
                    .map(Map.Entry::getKey)
                    .findFirst()
                    .ifPresent(name -> {
                        if (job.get(name).isArray()) {
                            job.put(name, job.get(name).toString());
                        } else if (!job.has("on")) {
                            job.set("on", job.remove(name));
                        }
                    });
        }
    }

    private boolean hasId(JsonNode object) {
        return value(object, Field.ID).filter(JsonNode::isValueNode).isPresent();
    }

    boolean hasDuration(JsonNode object) {
        return duration(object).isPresent();
    }

    boolean holdsJobs(JsonNode node) {
        return node.isContainerNode()
                && (hasDuration(node)
                        || node.path("on").isObject()
                        || node.valueStream().anyMatch(this::holdsJobs));
    }

    private Optional<JsonNode> duration(JsonNode object) {
        return value(object, Field.DURATION).or(() -> value(object, Field.TIME_PER_PIECE));
    }

    private Optional<JsonNode> value(JsonNode object, Field wanted) {
        return object.propertyStream()
                .filter(field -> is(wanted, field.getKey()))
                .map(Map.Entry::getValue)
                .findFirst();
    }

    private boolean is(Field field, String name) {
        return fields.computeIfAbsent(name, text -> fieldOf(Heading.of(Cell.of(text))))
                .equals(Optional.of(field));
    }

    /** A list of times that is mapped to steps or choices still holds times. */
    private Optional<Field> fieldOf(Heading heading) {
        return mapping.fieldOf(heading)
                .map(field -> (field == Field.STEP || field == Field.ON)
                                && Field.DURATION.fits(heading)
                                && !Field.STEP.fits(heading)
                        ? Field.DURATION
                        : field);
    }

    /** The wrapper's own id gets another name, so that it is not taken for that of each job. */
    private Map<String, Cell> around(JsonNode wrapper, String holder, String idName, Map<String, Cell> outer) {
        Map<String, Cell> shared = new LinkedHashMap<>(outer);
        Set<String> own = new HashSet<>();
        wrapper.forEachEntry((name, value) -> {
            if (!name.equals(holder) && !(is(Field.ID, name) && !own.add(idName))) {
                shared.put(is(Field.ID, name) ? idName : name, cell(value));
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
        Grid.put(cells, position, value);
    }

    static Cell cell(JsonNode value) {
        if (!value.isContainerNode()) {
            return value.isNumber() ? Cell.number(value.asText()) : Cell.of(value.isNull() ? "" : value.asText());
        }
        if (value.isEmpty()) {
            return Cell.BLANK.with(new Cell.Parts(Map.of()));
        }
        Cell whole = Cell.of(value.isArray() ? "[...]" : "{...}");
        if (value.valueStream().anyMatch(JsonNode::isContainerNode)) {
            return whole.with(new Cell.Whole(value.toString()));
        }
        Map<String, Cell> parts = new LinkedHashMap<>();
        if (value.isArray()) {
            value.forEach(item -> parts.put(cell(item).name(), Cell.BLANK));
        }
        value.forEachEntry((name, item) -> parts.put(Cell.of(name).name(), cell(item)));
        return whole.with(new Cell.Parts(parts));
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
