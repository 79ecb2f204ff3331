package io.takt.cli.stack;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.internal.JobStore;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a file's jobs differ from the open jobs of its machines, and the events that make them equal. */
final class Changes {
    private enum Kind {
        CANCEL,
        ADD,
        CHANGE,
        KEEP
    }

    private record Change(Kind kind, Event.OfJob event, String detail) {}

    private final List<Event> settings = new ArrayList<>();
    private final List<Change> changes = new ArrayList<>();
    private final List<Event> starts = new ArrayList<>();

    /**
     * Without {@code sync}, open jobs that the file lacks are left alone.
     *
     * @param open by the name of a shop or lone machine. A machine of the file's shops may have been a lone one so far
     */
    Changes(List<Event> file, Map<String, Map<String, JobStore.Entry>> open, boolean sync, Instant now) {
        List<Change> afterJobs = new ArrayList<>();
        for (Event.Cancel cancel : sync ? unlisted(file, open, Instant.MAX) : List.<Event.Cancel>of()) {
            JobStore.Entry job = requireNonNull(entry(open, cancel));
            (job.terms().step() == null ? changes : afterJobs)
                    .add(new Change(Kind.CANCEL, cancel, job.running() ? "running" : ""));
        }
        for (Event event : file) {
            if (event instanceof Event.WithTerms submit) {
                JobStore.Entry known = entry(open, submit);
                changes.add(change(submit, known, now));
                if (sync && known == null) {
                    keepRunning(submit, open);
                }
            } else {
                settings.add(event);
            }
        }
        changes.addAll(afterJobs);
    }

    /** A cancel for each open job that the file lacks, and that was submitted before a time. */
    static List<Event.Cancel> unlisted(
            List<Event> file, Map<String, Map<String, JobStore.Entry>> open, Instant before) {
        Set<String> listed = new HashSet<>();
        for (Event event : file) {
            if (event instanceof Event.OfJob job) {
                listed.add(JobStore.key(job.machine(), job.job()));
            }
        }
        List<Event.Cancel> cancels = new ArrayList<>();
        open.forEach((machine, jobs) -> jobs.forEach((job, entry) -> {
            if (!listed.contains(JobStore.key(machine, job))
                    && entry.submitted().isBefore(before)) {
                cancels.add(new Event.Cancel(machine, job, null));
            }
        }));
        return cancels;
    }

    /**
     * A lone machine's cancels come first, to make room. A shop's come last, or they would free jobs that are about to
     * get other predecessors. Jobs that look unchanged go too, as an update may be on its way to them.
     */
    List<Event> events() {
        return Stream.of(settings.stream(), changes.stream().map(Change::event), starts.stream())
                .<Event>flatMap(events -> events)
                .toList();
    }

    List<String> lines() {
        Stream<String> jobs = changes.stream()
                .filter(change -> change.kind() != Kind.KEEP)
                .map(change -> change.kind().name().toLowerCase(Locale.ROOT) + " job "
                        + change.event().job() + " on " + change.event().machine()
                        + (change.detail().isEmpty() ? "" : ": " + change.detail()));
        return Stream.of(
                        settings.stream().map(Changes::line),
                        jobs,
                        starts.stream().map(Changes::line))
                .flatMap(lines -> lines)
                .toList();
    }

    /** Such as {@code 2 to add, 1 to change, 0 to cancel, 5 unchanged}. */
    String summary() {
        return count(Kind.ADD) + " to add, " + count(Kind.CHANGE) + " to change, " + count(Kind.CANCEL) + " to cancel, "
                + count(Kind.KEEP) + " unchanged";
    }

    private static String line(Event event) {
        String place = event.on() == null ? event.machine() : event.on() + " in " + event.machine();
        if (event instanceof Event.Start start) {
            return "keep job " + start.job() + " running on " + place;
        } else if (event instanceof Event.SetChangeovers change) {
            return "set the " + (change.timesMs() == null ? "last family" : "changeovers") + " of " + place;
        }
        return "set the calendar of " + place;
    }

    /** A job that runs on a lone machine stays on it when that machine joins a shop. */
    private void keepRunning(Event.WithTerms job, Map<String, Map<String, JobStore.Entry>> open) {
        Step step = job.terms().step();
        for (String machine :
                step == null ? Set.<String>of() : step.durationsMs().keySet()) {
            JobStore.Entry before = open.getOrDefault(machine, Map.of()).get(job.job());
            if (before != null && before.running()) {
                starts.add(new Event.Start(job.machine(), job.job(), null, machine));
            }
        }
    }

    private long count(Kind kind) {
        return changes.stream().filter(change -> change.kind() == kind).count();
    }

    private static JobStore.@Nullable Entry entry(Map<String, Map<String, JobStore.Entry>> open, Event.OfJob event) {
        return open.getOrDefault(event.machine(), Map.of()).get(event.job());
    }

    private static Change change(Event.WithTerms submit, JobStore.@Nullable Entry open, Instant now) {
        if (open == null) {
            // The id may be closed, as when yesterday's file left the job out.
            return new Change(Kind.ADD, new Event.Reopen(submit.machine(), submit.job(), submit.terms(), null), "");
        }
        Map<String, Object> from = fields(open.terms(), now);
        String detail = fields(submit.terms().withDefaultOrigin(open.terms().origin()), now).entrySet().stream()
                .filter(field -> !field.getValue().equals(from.get(field.getKey())))
                .map(field -> field.getKey() + " " + from.get(field.getKey()) + " -> " + field.getValue())
                .collect(Collectors.joining(", "));
        return new Change(detail.isEmpty() ? Kind.KEEP : Kind.CHANGE, submit, detail);
    }

    /** By the names that events give them. A release that has passed is as good as none. */
    private static Map<String, Object> fields(Terms terms, Instant now) {
        JobEvent event = EventAvro.write(new Event.Submit("any", "any", terms, null));
        if (terms.release() != null && !terms.release().isAfter(now)) {
            event.setRelease(null);
        }
        Map<String, Object> fields = new LinkedHashMap<>();
        event.getSchema()
                .getFields()
                .forEach(field -> fields.put(field.name(), requireNonNullElse(event.get(field.pos()), "none")));
        fields.keySet().removeAll(Set.of("machine", "shop"));
        return fields;
    }
}
