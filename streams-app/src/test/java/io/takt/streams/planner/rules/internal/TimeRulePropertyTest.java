package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Floor.MACHINE;
import static io.takt.streams.planner.rules.internal.Floor.minute;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Curve;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * One day's records, read in any order, with repeats, restarts and waits of any length between them, leave a lone
 * machine or a shop as a plain reading of them in the order of their times does.
 */
class TimeRulePropertyTest {
    private static final long MINUTE_MS = 60_000;

    /** No reading happens after this minute, at which the machines are compared. */
    private static final long END = 10_000;

    private record Recorded(Event event, Stamp stamp) {}

    /** What a plan shows of a job. Its cost is that of a completion weight of 1, and so gives its origin. */
    private record Seen(Instant runningSince, long workMs, Instant due, Instant origin, String on) {}

    private record Shown(Map<String, Seen> jobs, Set<String> waiting, Map<String, String> families) {}

    @Property(tries = 2000, seed = "9")
    void anyOrderGivesTheSameMachine(@ForAll long seed, @ForAll boolean shop) {
        Random random = new Random(seed);
        List<Recorded> records = records(random, 1 + random.nextInt(5), 5 + random.nextInt(shop ? 20 : 35), shop);
        List<Recorded> read = withRepeats(records, random);
        Collections.shuffle(read, random);

        assertThat(planned(read, random)).isEqualTo(new InTimeOrder(records).open());
    }

    /** Far more starts and marks than are kept, each read up to a few places late. */
    @Property(tries = 150, seed = "9")
    void longHistoriesStayExact(@ForAll long seed, @ForAll boolean shop) {
        Random random = new Random(seed);
        List<Recorded> records = records(random, 1 + random.nextInt(6), 600, shop);
        List<Recorded> read = new ArrayList<>(records);
        for (int from = 0; from + 5 <= read.size(); from += 5) {
            Collections.shuffle(read.subList(from, from + 5), random);
        }
        int known = 5 * (1 + random.nextInt(120));

        assertThat(planned(read.subList(0, known), random))
                .isEqualTo(new InTimeOrder(records.subList(0, known)).open());
    }

    /** In the order of their times. Some name none, some a time before their record, and some one after it. */
    private static List<Recorded> records(Random random, int jobs, int count, boolean shop) {
        List<Recorded> records = new ArrayList<>();
        long time = 0;
        for (int index = 0; index < count; index++) {
            time += 1 + random.nextInt(4);
            int dating = random.nextInt(8);
            Instant at = dating < 3 ? null : minute(dating == 3 ? time + 120 : time);
            long recorded =
                    minute(dating <= 3 ? time : time + random.nextInt(20)).toEpochMilli();
            Event event = event(random, "j" + random.nextInt(jobs), at, time, count > 100);
            records.add(new Recorded(
                    shop ? inShop(event, random, count > 100) : event,
                    Stamp.of(at, recorded, random.nextInt(4), index)));
        }
        return records;
    }

    private static Event event(Random random, String job, Instant at, long time, boolean rarelyCloses) {
        int kind = random.nextInt(20);
        if (kind < 6) {
            Instant origin = random.nextInt(5) == 0 ? minute(-random.nextInt(100)) : null;
            Terms terms = new Terms(
                    (1 + random.nextInt(2000)) * MINUTE_MS,
                    null,
                    minute(random.nextInt(1000)),
                    0,
                    1,
                    1,
                    origin,
                    0,
                    Curve.NONE);
            return kind < 4 ? new Event.Submit(MACHINE, job, terms, at) : new Event.Reopen(MACHINE, job, terms, at);
        } else if (kind < 13 || (kind > 16 && rarelyCloses && random.nextInt(10) > 0)) {
            return new Event.Start(MACHINE, job, at);
        } else if (kind < 16) {
            return new Event.Pause(
                    MACHINE, job, random.nextInt(4) == 0 ? (1 + random.nextInt(900)) * MINUTE_MS : null, at);
        } else if (kind == 16) {
            Outage outage = new Outage(minute(time - random.nextInt(30) - 1), minute(time + random.nextInt(30)));
            return new Event.SetCalendar(
                    MACHINE, new WorkCalendar(ZoneOffset.UTC, List.of(), List.of(), List.of(outage)), at);
        }
        return kind == 17 ? new Event.Cancel(MACHINE, job, at) : new Event.Finish(MACHINE, job, at);
    }

    /** The same on two machines, with a family and a predecessor. Some pauses become reports of a family. */
    private static Event inShop(Event event, Random random, boolean isLong) {
        String on = random.nextBoolean() ? "A" : "B";
        if (event instanceof Event.WithTerms submit) {
            int number = Integer.parseInt(submit.job().substring(1));
            List<String> after = number > 0 && random.nextBoolean() ? List.of("j" + random.nextInt(number)) : List.of();
            long work = submit.terms().durationMs();
            Terms terms = submit.terms()
                    .withStep(
                            new Step(Map.of("A", work, "B", work), "f" + random.nextInt(3), after, false, null, false));
            return event instanceof Event.Submit
                    ? new Event.Submit(MACHINE, submit.job(), terms, event.at())
                    : new Event.Reopen(MACHINE, submit.job(), terms, event.at());
        } else if (event instanceof Event.Start start) {
            return new Event.Start(MACHINE, start.job(), event.at(), on);
        } else if (event instanceof Event.Finish finish) {
            return new Event.Finish(MACHINE, finish.job(), event.at(), on);
        } else if (event instanceof Event.SetCalendar change && !isLong) {
            // Only the work of recent marks follows a new calendar, so long days keep replacing that of all machines.
            return new Event.SetCalendar(MACHINE, change.calendar(), event.at(), on);
        } else if (event instanceof Event.Pause && random.nextInt(4) == 0) {
            return new Event.SetChangeovers(MACHINE, on, null, "told", event.at());
        }
        return event;
    }

    /** Any record may be read twice. An event that gives its true time may also be sent again in a later record. */
    private static List<Recorded> withRepeats(List<Recorded> records, Random random) {
        InTimeOrder plain = new InTimeOrder(records);
        List<Recorded> all = new ArrayList<>(records);
        for (int repeat = 0; repeat < 8; repeat++) {
            Recorded first = records.get(random.nextInt(records.size()));
            Instant at = first.event().at();
            boolean sentAgain = at != null && at.equals(first.stamp().instant()) && !plain.isTooEarly(first);
            long later = first.stamp().recorded() + random.nextInt(100) * MINUTE_MS;
            all.add(sentAgain ? new Recorded(first.event(), Stamp.of(at, later, 4, repeat)) : first);
        }
        return all;
    }

    private static Shown planned(List<Recorded> records, Random random) {
        Floor floor = new Floor(Map.of("planner.window.count", String.valueOf(1 + random.nextInt(20))));
        for (Recorded record : records) {
            Instant soonest =
                    Times.later(floor.now, Instant.ofEpochMilli(record.stamp().recorded()));
            floor.now = soonest.plus(Duration.ofMinutes(random.nextInt(8) == 0 ? random.nextInt(60) : 0));
            switch (random.nextInt(6)) {
                case 0 -> floor.restart();
                case 1 -> floor.tick(random.nextInt(20_000));
                default -> {}
            }
            floor.send(record.event(), record.stamp());
        }
        floor.restart();
        floor.moveTo(END);
        floor.tick(100_000);

        if (floor.plans.isEmpty()) {
            return new Shown(Map.of(), Set.of(), Map.of());
        }
        Map<String, Seen> seen = new TreeMap<>();
        for (Plan.Entry entry : floor.plan().jobs()) {
            // Every job that runs has overrun by now, so its plan does not show what was left at its start.
            long work = entry.pinned()
                    ? 0
                    : Duration.between(entry.start(), entry.end()).toMillis();
            Instant origin = entry.end().minusMillis(Math.round(entry.cost() * MINUTE_MS));
            seen.put(
                    entry.job(),
                    new Seen(
                            entry.pinned() ? entry.start() : null,
                            work,
                            entry.due(),
                            origin,
                            entry.pinned() && entry.placement() != null
                                    ? entry.placement().on()
                                    : null));
        }
        Map<String, String> families = floor.plan().machines().stream()
                .filter(machine -> machine.family() != null)
                .collect(Collectors.toMap(Plan.Machine::name, Plan.Machine::family));
        return new Shown(
                seen, floor.plan().waiting().stream().map(Plan.Waiting::job).collect(Collectors.toSet()), families);
    }

    /** The manual's rules, for a reader who has every record and takes them by their times. */
    private static final class InTimeOrder {
        private static final class Job {
            Terms terms;
            Instant origin;
            Instant submitted;
            boolean closed;
            boolean superseded;
            Instant runningSince;
            String on;
            boolean hasRun;
            Long reportedMs;
            long workedMs;
        }

        private final Map<String, Job> jobs = new TreeMap<>();
        /** By machine, with null for all. */
        private final Map<String, Outage> outages = new HashMap<>();

        private final Map<String, String> families = new HashMap<>();

        InTimeOrder(List<Recorded> records) {
            for (Recorded record : records) {
                if (record.event() instanceof Event.SetCalendar change) {
                    outages.put(change.on(), change.calendar().outages().get(0));
                } else if (record.event() instanceof Event.WithTerms submit) {
                    Job job = job(submit);
                    job.terms = submit.terms();
                    job.submitted =
                            requireNonNullElse(job.submitted, record.stamp().instant());
                    job.origin = requireNonNullElse(job.terms.origin(), requireNonNullElse(job.origin, job.submitted));
                }
            }
            for (Recorded record : records) {
                if (record.event() instanceof Event.OfJob event && !isTooEarly(record)) {
                    follow(event, job(event), record.stamp().instant());
                } else if (record.event() instanceof Event.SetChangeovers told) {
                    families.put(told.on(), told.family());
                }
            }
        }

        boolean isTooEarly(Recorded record) {
            if (!(record.event() instanceof Event.Start || record.event() instanceof Event.Pause)) {
                return false;
            }
            Instant submitted = job((Event.OfJob) record.event()).submitted;
            return submitted == null
                    || submitted.toEpochMilli() >= record.stamp().recorded() + MINUTE_MS;
        }

        Shown open() {
            Map<String, Seen> open = new TreeMap<>();
            Set<String> waiting = new HashSet<>();
            jobs.forEach((id, job) -> {
                if (job.terms == null || job.closed || job.superseded) {
                    return;
                }
                List<String> after = job.terms.step() == null || job.runningSince != null
                        ? List.of()
                        : job.terms.step().after();
                if (after.stream().anyMatch(earlier -> waiting.contains(earlier) || !isKnown(jobs.get(earlier)))) {
                    waiting.add(id);
                } else {
                    long left = Math.max(1, requireNonNullElse(job.reportedMs, job.terms.durationMs()) - job.workedMs);
                    open.put(
                            id,
                            new Seen(
                                    job.runningSince,
                                    job.runningSince == null ? left : 0,
                                    job.terms.due(),
                                    job.origin,
                                    job.runningSince == null ? null : job.on));
                }
            });
            return new Shown(open, waiting, families);
        }

        private static boolean isKnown(Job job) {
            return job != null && (job.terms != null || job.closed);
        }

        private void leaveFamily(Job job, String on) {
            if (on != null && job.terms != null) {
                families.put(on, job.terms.step().family());
            }
        }

        private void follow(Event.OfJob event, Job job, Instant time) {
            if (event instanceof Event.Finish || event instanceof Event.Cancel) {
                if (!job.closed && !job.hasRun) {
                    leaveFamily(job, event.on());
                }
                stop(job, time);
                job.closed = true;
            } else if (event instanceof Event.Reopen && (job.closed || job.superseded)) {
                job.hasRun &= !job.closed;
                job.closed = false;
                job.superseded = false;
                job.reportedMs = null;
                job.workedMs = 0;
            } else if (event instanceof Event.Start && !job.closed) {
                leaveFamily(job, event.on());
                if (job.runningSince == null || !Objects.equals(job.on, event.on())) {
                    start(job, event.on(), time);
                }
            } else if (event instanceof Event.Pause pause && !job.closed) {
                stop(job, time);
                job.superseded = false;
                if (pause.remainingMs() != null) {
                    job.reportedMs = pause.remainingMs();
                    job.workedMs = 0;
                }
            }
        }

        private void start(Job job, String on, Instant time) {
            stop(job, time);
            for (Job other : jobs.values()) {
                if (other.runningSince != null && Objects.equals(other.on, on)) {
                    other.superseded = true;
                    stop(other, time);
                }
            }
            job.superseded = false;
            job.hasRun = true;
            job.runningSince = time;
            job.on = on;
        }

        private void stop(Job job, Instant time) {
            if (job.runningSince != null) {
                Outage outage =
                        outages.getOrDefault(job.on, outages.getOrDefault(null, new Outage(minute(-2), minute(-1))));
                Duration down = Duration.between(
                        Times.later(job.runningSince, outage.start()), Times.earlier(time, outage.end()));
                job.workedMs += Duration.between(job.runningSince, time).toMillis() - Math.max(0, down.toMillis());
                job.runningSince = null;
            }
        }

        private Job job(Event.OfJob event) {
            return jobs.computeIfAbsent(event.job(), id -> new Job());
        }
    }
}
