package io.takt.schemas.internal;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.InvalidInputException;
import io.takt.core.shop.Changeovers;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Step;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The fields of an event that only shops read, to and from Avro. */
public final class ShopAvro {
    private ShopAvro() {}

    /** A producer of lone machines' events may use any of the shop's names for fields of its own. */
    public static boolean isOfShop(JobEvent record) {
        return record.getShop() != null
                && (record.getMachine() == null || record.getMachine().isEmpty());
    }

    /** Whether it says something that a lone machine's event cannot. */
    public static boolean needsShop(Event event) {
        return event.on() != null
                || event instanceof Event.SetChangeovers
                || (event instanceof Event.WithTerms submit && submit.terms().step() != null);
    }

    /** Names the shop instead of the machine, if the event needs that. */
    public static void write(Event event, JobEvent record) {
        if (!needsShop(event)) {
            return;
        }
        Step step = event instanceof Event.WithTerms submit ? submit.terms().step() : null;
        record.setMachine("");
        record.setShop(event.machine());
        record.setOn(event.on());
        if (event instanceof Event.SetChangeovers change) {
            record.setTimesMs(change.timesMs() == null ? null : writeTable(change.timesMs()));
            record.setFamily(change.family());
        } else if (step != null) {
            boolean alike = step.durationsMs().values().stream().distinct().count() == 1;
            record.setOn(alike ? List.copyOf(step.durationsMs().keySet()) : step.durationsMs());
            record.setDurationMs(alike ? record.getDurationMs() : null);
            record.setFamily(step.family());
            record.setAfter(step.after().isEmpty() ? null : List.copyOf(step.after()));
            record.setUnbroken(step.unbroken() ? true : null);
            record.setOrder(step.order());
            if (step.unpriced()) {
                record.setTardinessWeight(null);
                record.setCompletionWeight(null);
            }
        }
    }

    /** The one machine that an event other than a submit names. */
    public static @Nullable String machine(JobEvent record) {
        Object on = isOfShop(record) ? record.getOn() : null;
        if (on == null || on instanceof CharSequence) {
            return text(on);
        } else if (on instanceof List<?> names && names.size() == 1) {
            return text(names.get(0));
        }
        throw new InvalidInputException("on must name one machine in an event of type " + record.getType());
    }

    public static Step step(JobEvent record, boolean unpriced) {
        Object on = requireNonNullElse(record.getOn(), record.getShop());
        Map<String, Long> durations = new HashMap<>();
        if (on instanceof Map<?, ?> own) {
            own.forEach((machine, millis) -> durations.put(machine.toString(), (Long) millis));
        } else if (record.getDurationMs() == null) {
            throw new InvalidInputException(
                    "durationMs is missing; give it, or give on as a map to each machine's own");
        } else {
            (on instanceof List<?> names ? names : List.of(on))
                    .forEach(machine -> durations.put(machine.toString(), record.getDurationMs()));
        }
        return new Step(
                durations,
                text(record.getFamily()),
                texts(record.getAfter()),
                Boolean.TRUE.equals(record.getUnbroken()),
                text(record.getOrder()),
                unpriced);
    }

    public static Map<CharSequence, Map<CharSequence, Long>> writeTable(Map<String, Map<String, Long>> table) {
        Map<CharSequence, Map<CharSequence, Long>> rows = new LinkedHashMap<>();
        table.forEach((from, row) -> rows.put(from, new LinkedHashMap<>(row)));
        return rows;
    }

    public static Map<String, Map<String, Long>> readTable(Map<CharSequence, Map<CharSequence, Long>> table) {
        Map<String, Map<String, Long>> rows = new TreeMap<>();
        table.forEach((from, row) -> rows.put(from.toString(), byName(row)));
        return rows;
    }

    /** A table for the solver, whose times count units of this length. */
    public static Changeovers changeovers(Map<String, Map<String, Long>> tableMs, double unitMs) {
        Map<String, Map<String, Double>> rows = new HashMap<>();
        tableMs.forEach((from, row) -> {
            Map<String, Double> times = new HashMap<>();
            row.forEach((to, millis) -> times.put(to, millis / unitMs));
            rows.put(from, times);
        });
        return new Changeovers(rows);
    }

    public static Map<String, Long> byName(Map<CharSequence, Long> values) {
        Map<String, Long> copy = new TreeMap<>();
        values.forEach((name, value) -> copy.put(name.toString(), value));
        return copy;
    }

    public static @Nullable String text(@Nullable Object value) {
        return value == null ? null : value.toString();
    }

    public static List<String> texts(@Nullable List<CharSequence> values) {
        return values == null
                ? List.of()
                : values.stream().map(Object::toString).toList();
    }
}
