package io.takt.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The changeovers, machines and shifts that stand beside the jobs in JSON, as tables like those of any other format. */
final class JsonTables {
    private JsonTables() {}

    /** Removes them from the file, so that only its jobs are left. */
    static List<Sheet> takeFrom(JsonNode file, Hints hints) {
        List<Sheet> tables = new ArrayList<>();
        for (String name : file.propertyStream().map(Map.Entry::getKey).toList()) {
            JsonNode value = file.get(name);
            Optional<Sheet.Role> role = Optional.ofNullable(
                            hints.sheets().given().get(name))
                    .or(() -> SheetRoles.byName(name).filter(its -> isTable(its, value, file, hints.mapping())))
                    .or(() -> Optional.of(Sheet.Role.ORDERS).filter(its -> isBesideTimes(name, file, hints.mapping())))
                    .filter(its -> its != Sheet.Role.JOBS && value.isContainerNode());
            if (role.isPresent()) {
                ((ObjectNode) file).remove(name);
                if (hints.mapping().choiceFor(Heading.of(Cell.of(name))).isEmpty()) {
                    tables.addAll(tables(name, role.get(), value));
                }
            }
        }
        return tables;
    }

    /** A file of one table, which may stand under a name. */
    static List<Sheet> alone(Sheet.Role role, JsonNode file) {
        JsonNode table = file.propertyStream()
                .filter(field -> SheetRoles.byName(field.getKey()).equals(Optional.of(role)))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(file);
        return tables(role.toString(), role, table);
    }

    /** Machines may hold their own jobs, and a list of numbers or names beside a list of durations is a column. */
    private static boolean isTable(Sheet.Role role, JsonNode value, JsonNode file, Mapping mapping) {
        JsonJobs jobs = new JsonJobs(mapping);
        boolean flat = value.valueStream().noneMatch(JsonNode::isContainerNode);
        return !(flat && jobs.hasDuration(file))
                && (role != Sheet.Role.MACHINES || !jobs.holdsJobs(withoutSetups(value)));
    }

    /** Orders with no times of their own, beside a list that has them. */
    private static boolean isBesideTimes(String name, JsonNode file, Mapping mapping) {
        JsonJobs jobs = new JsonJobs(mapping);
        return name.matches("(?i).*(orders|demands?)|jobs")
                && file.get(name).path(0).isObject()
                && !jobs.holdsJobs(file.get(name))
                && file.propertyStream()
                        .anyMatch(other ->
                                SheetRoles.byName(other.getKey()).isEmpty() && jobs.holdsJobs(other.getValue()));
    }

    private static JsonNode withoutSetups(JsonNode machines) {
        return machines.findValue("setups") == null ? machines : JsonNodeFactory.instance.objectNode();
    }

    private static List<Sheet> tables(String name, Sheet.Role role, JsonNode value) {
        if (value.isEmpty() || role == Sheet.Role.IGNORE) {
            return List.of();
        }
        if (role == Sheet.Role.SETUPS && value.isObject()) {
            return List.of(changeovers(name, Map.of("", value)));
        }
        if (value.path(0).isArray()) {
            return List.of(Sheet.of(name, JsonJobs.rows(value), 0).as(role));
        }
        List<JsonNode> rows = new ArrayList<>();
        Map<String, JsonNode> ownTables = new LinkedHashMap<>();
        if (value.isObject() && role == Sheet.Role.MACHINES) {
            value.forEachEntry((machine, fields) -> {
                ObjectNode row = JsonNodeFactory.instance.objectNode().put("machine", machine);
                rows.add(fields instanceof ObjectNode own ? row.setAll(own) : row.set("count", fields));
                Optional.ofNullable(row.remove("setups")).ifPresent(table -> ownTables.put(machine, table));
                Optional.ofNullable(row.remove("family")).ifPresent(family -> row.set("last family", family));
            });
        } else {
            (value.isArray() ? value.valueStream() : Stream.of(value))
                    .map(row -> row.isObject()
                            ? row
                            : JsonNodeFactory.instance.objectNode().set("machine", row))
                    .forEach(rows::add);
        }
        Sheet table = Sheet.of(name, JsonJobs.records(rows), 0).as(role);
        return ownTables.isEmpty() ? List.of(table) : List.of(table, changeovers(name + ".setups", ownTables));
    }

    private static Sheet changeovers(String name, Map<String, JsonNode> byMachine) {
        Map<String, Cell> names = new HashMap<>();
        List<Grid.Line> lines = new ArrayList<>();
        lines.add(new Grid.Line(
                0, Stream.of("machine", "from", "to", "time").map(Cell::of).toList()));
        byMachine.forEach((machine, table) -> {
            if (!table.isObject() || !table.valueStream().allMatch(JsonNode::isObject)) {
                throw new InvalidInputException(
                        name + " must give each family a row, as in {\"light\": {\"dark\": 10}}");
            }
            table.forEachEntry((from, row) -> row.forEachEntry((to, time) -> lines.add(new Grid.Line(
                    lines.size(),
                    List.of(
                            names.computeIfAbsent(machine, Cell::of),
                            names.computeIfAbsent(from, Cell::of),
                            names.computeIfAbsent(to, Cell::of),
                            JsonJobs.cell(time))))));
        });
        return Sheet.of(name, new Grid(lines, Grid.Shape.JSON), 0).as(Sheet.Role.SETUPS);
    }
}
