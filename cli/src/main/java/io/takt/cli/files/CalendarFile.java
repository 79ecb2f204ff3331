package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.EventJson;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** Calendars in the JSON of calendar events: one, a list, or one on each line. One with no machine is for all others. */
final class CalendarFile {
    /** As the planner assumes by default. */
    private static final Duration OPEN_OUTAGE = Duration.ofHours(1);

    private static final String EVERY_MACHINE = "";

    private final String source;
    private final Map<String, WorkCalendar> byMachine = new LinkedHashMap<>();

    private CalendarFile(String source) {
        this.source = source;
    }

    /** A calendar that names no zone is in the given one. */
    static CalendarFile read(String source, byte[] content, ZoneId zone, Consumer<String> warnings) {
        return JobFile.naming(source, () -> {
            String text =
                    Encodings.decode(content, Optional.empty(), warning -> warnings.accept(source + ": " + warning));
            List<JsonNode> calendars = (JsonText.looksLikeJson(text) ? JsonText.parse(text) : List.<JsonText.Value>of())
                    .stream()
                            .map(JsonText.Value::node)
                            .flatMap(node -> node.isArray() ? node.valueStream() : Stream.of(node))
                            .toList();
            if (calendars.isEmpty() || !calendars.stream().allMatch(JsonNode::isObject)) {
                throw new InvalidInputException("is not a calendar; write JSON such as "
                        + "{\"shifts\": [{\"days\": [\"mon\", \"tue\"], \"start\": \"06:00\", \"end\": \"14:00\"}]}");
            }
            return of(source, calendars, zone);
        });
    }

    static CalendarFile of(String source, List<JsonNode> calendars, ZoneId zone) {
        CalendarFile file = new CalendarFile(source);
        calendars.forEach(calendar -> file.add((ObjectNode) calendar, zone));
        return file;
    }

    /** The zone in which to read a job file's local times. */
    ZoneId zone() {
        return byMachine
                .getOrDefault(EVERY_MACHINE, byMachine.values().iterator().next())
                .zone();
    }

    void check(List<Plannable> problems, Consumer<String> warnings) {
        byMachine.forEach((machine, calendar) -> {
            if (!machine.equals(EVERY_MACHINE) && problems.stream().noneMatch(problem -> uses(problem, machine))) {
                warnings.accept(source + ": no job is on machine " + machine + ", so its calendar is not used");
            } else if (calendar.outages().stream().anyMatch(outage -> outage.end() == null)) {
                warnings.accept(
                        source + ": an outage with no end is taken to last one more hour; give it an end if you can");
            }
            if (calendar.shifts().isEmpty()
                    && !byMachine.getOrDefault(EVERY_MACHINE, calendar).shifts().isEmpty()) {
                warnings.accept(
                        source + ": " + machine + " has a calendar of its own with no shifts, so it has lost the"
                                + " shared ones and works around the clock; repeat them if it should not");
            }
        });
    }

    List<Plannable> apply(List<Plannable> problems) {
        return problems.stream().map(this::apply).toList();
    }

    private static boolean uses(Plannable part, String machine) {
        return part instanceof ShopProblem shop
                ? shop.uses(machine)
                : part.machine().equals(machine);
    }

    private Plannable apply(Plannable part) {
        Instant origin = ((TimeAxis.Clock) part.axis()).origin();
        BiFunction<String, String, Optional<WorkCalendar>> hours =
                (machine, centre) -> Stream.of(machine, centre, EVERY_MACHINE)
                        .flatMap(name -> Stream.ofNullable(byMachine.get(name)))
                        .findFirst()
                        .map(calendar -> calendar.withOutagesEnding(origin, OPEN_OUTAGE));
        if (part instanceof Problem problem) {
            return hours.apply(problem.machine(), EVERY_MACHINE)
                    .map(problem::with)
                    .orElse(problem);
        }
        return JobFile.naming(part.source(), () -> ((ShopProblem) part).with(hours));
    }

    /** An event needs ISO-8601 with an offset. A file may have any date that a job list may, in the calendar's zone. */
    private static void spellOut(JsonNode outage, JsonNode calendar) {
        Dates dates = Dates.of(outage.valueStream().map(time -> Cell.of(time.asText())), Optional.empty());
        for (String side : List.of("start", "end")) {
            if (outage instanceof ObjectNode times && times.path(side).isTextual()) {
                ZoneId zone = Dates.zone(calendar.path("zone").asText());
                dates.tryStamp(Cell.of(times.get(side).asText()))
                        .ifPresent(stamp -> stamp.date()
                                .ifPresent(day -> times.put(
                                        side,
                                        stamp.instant(day, zone, side.equals("end"))
                                                .toString())));
            }
        }
    }

    private void add(ObjectNode event, ZoneId zone) {
        String machine = event.hasNonNull("machine")
                ? Cell.of(event.get("machine").asText()).name()
                : EVERY_MACHINE;
        if (event.path("machine").isContainerNode()) {
            throw new InvalidInputException("machine must be one name; repeat the calendar for each machine");
        }
        ObjectNode fields = event.get("calendar") instanceof ObjectNode nested ? nested : event;
        List<String> known = List.of("type", "machine", "at", "zone", "shifts", "breaks", "outages");
        fields.fieldNames().forEachRemaining(name -> {
            if (!known.contains(name)) {
                throw new InvalidInputException(
                        "field " + name + " is unknown; a calendar has machine, zone, shifts, breaks and outages");
            }
        });
        if (!fields.hasNonNull("zone")
                && Stream.of("shifts", "breaks", "outages").anyMatch(fields::has)) {
            fields.put("zone", zone.getId());
        }
        String name = machine.equals(EVERY_MACHINE) ? "the calendar for all machines" : "the calendar of " + machine;
        WorkCalendar calendar = JobFile.naming(name, () -> {
            fields.path("outages").forEach(outage -> spellOut(outage, fields));
            return EventJson.readCalendar(event.toString().getBytes(UTF_8));
        });
        if (byMachine.put(machine, calendar) != null) {
            throw new InvalidInputException(name + " is given twice; keep one");
        }
    }
}
