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
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * One day's records, read in any order, with repeats, restarts and waits of any length between them, leave the machine
 * as a plain reading of them in the order of their times does.
 */
class TimeRulePropertyTest {
    private static final long MINUTE_MS = 60_000;

    /** No reading happens after this minute, at which the machines are compared. */
    private static final long END = 10_000;

    private record Recorded(Event event, Stamp stamp) {}

    /** What a plan shows of a job. Its cost is that of a completion weight of 1, and so gives its origin. */
    private record Seen(Instant runningSince, long workMs, Instant due, Instant origin) {}

    @Property(tries = 1500, seed = "9")
    void anyOrderGivesTheSameMachine(@ForAll long seed) {
        Random random = new Random(seed);
        List<Recorded> records = records(random, 1 + random.nextInt(5), 5 + random.nextInt(35));
        List<Recorded> read = withRepeats(records, random);
        Collections.shuffle(read, random);

        assertThat(planned(read, random)).isEqualTo(new InTimeOrder(records).open());
    }

    /** Far more starts and marks than are kept, each read up to a few places late. */
    @Property(tries = 150, seed = "9")
    void longHistoriesStayExact(@ForAll long seed) {
        Random random = new Random(seed);
        List<Recorded> records = records(random, 1 + random.nextInt(6), 600);
        List<Recorded> read = new ArrayList<>(records);
        for (int from = 0; from + 5 <= read.size(); from += 5) {
            Collections.shuffle(read.subList(from, from + 5), random);
        }
        int known = 5 * (1 + random.nextInt(120));

        assertThat(planned(read.subList(0, known), random))
                .isEqualTo(new InTimeOrder(records.subList(0, known)).open());
    }

    /** In the order of their times. Some name none, some a time before their record, and some one after it. */
    private static List<Recorded> records(Random random, int jobs, int count) {
        List<Recorded> records = new ArrayList<>();
        long time = 0;
        for (int index = 0; index < count; index++) {
            time += 1 + random.nextInt(4);
            int dating = random.nextInt(8);
            Instant at = dating < 3 ? null : minute(dating == 3 ? time + 120 : time);
            long recorded =
                    minute(dating <= 3 ? time : time + random.nextInt(20)).toEpochMilli();
            Event event = event(random, "j" + random.nextInt(jobs), at, time, count > 100);
            records.add(new Recorded(event, Stamp.of(at, recorded, random.nextInt(4), index)));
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

    private static Map<String, Seen> planned(List<Recorded> records, Random random) {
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

        Map<String, Seen> seen = new TreeMap<>();
        for (Plan.Entry entry :
                floor.plans.isEmpty() ? List.<Plan.Entry>of() : floor.plan().jobs()) {
            // Every job that runs has overrun by now, so its plan does not show what was left at its start.
            long work = entry.pinned()
                    ? 0
                    : Duration.between(entry.start(), entry.end()).toMillis();
            Instant origin = entry.end().minusMillis(Math.round(entry.cost() * MINUTE_MS));
            seen.put(entry.job(), new Seen(entry.pinned() ? entry.start() : null, work, entry.due(), origin));
        }
        return seen;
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
            Long reportedMs;
            long workedMs;
        }

        private final Map<String, Job> jobs = new TreeMap<>();
        private Outage outage = new Outage(minute(-2), minute(-1));

        InTimeOrder(List<Recorded> records) {
            for (Recorded record : records) {
                if (record.event() instanceof Event.SetCalendar change) {
                    outage = change.calendar().outages().get(0);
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

        Map<String, Seen> open() {
            Map<String, Seen> open = new TreeMap<>();
            jobs.forEach((id, job) -> {
                if (job.terms != null && !job.closed && !job.superseded) {
                    long left = Math.max(1, requireNonNullElse(job.reportedMs, job.terms.durationMs()) - job.workedMs);
                    open.put(
                            id,
                            new Seen(
                                    job.runningSince,
                                    job.runningSince == null ? left : 0,
                                    job.terms.due(),
                                    job.origin));
                }
            });
            return open;
        }

        private void follow(Event.OfJob event, Job job, Instant time) {
            if (event instanceof Event.Finish || event instanceof Event.Cancel) {
                stop(job, time);
                job.closed = true;
            } else if (event instanceof Event.Reopen && (job.closed || job.superseded)) {
                job.closed = false;
                job.superseded = false;
                job.reportedMs = null;
                job.workedMs = 0;
            } else if (event instanceof Event.Start && !job.closed && job.runningSince == null) {
                for (Job other : jobs.values()) {
                    other.superseded |= other.runningSince != null;
                    stop(other, time);
                }
                job.superseded = false;
                job.runningSince = time;
            } else if (event instanceof Event.Pause pause && !job.closed) {
                stop(job, time);
                job.superseded = false;
                if (pause.remainingMs() != null) {
                    job.reportedMs = pause.remainingMs();
                    job.workedMs = 0;
                }
            }
        }

        private void stop(Job job, Instant time) {
            if (job.runningSince != null) {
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
