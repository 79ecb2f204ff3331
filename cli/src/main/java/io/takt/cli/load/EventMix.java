package io.takt.cli.load;

import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An endless, numbered sequence of events that takes the machines in turn. Each machine first gets its backlog, and then
 * repeats a submit, a start and a finish. Job ids count up, so a plan shows how many of its machine's events it holds.
 *
 * @param machines how many lone machines, or how many shops
 * @param plant what each shop is like; null for lone machines
 */
record EventMix(int machines, int backlog, @Nullable Plant plant) {
    private static final int EVENTS_PER_JOB = 3;
    private static final int LONGEST_SECONDS = 600;
    private static final String PREFIX = "machine-";

    EventMix(int machines, int backlog) {
        this(machines, backlog, null);
    }

    /** What the shops must know first. These events have no numbers. */
    List<Event> settings() {
        return plant == null
                ? List.of()
                : IntStream.range(0, machines)
                        .boxed()
                        .flatMap(shop -> plant.settings(name(shop)).stream())
                        .toList();
    }

    static String name(long machine) {
        return PREFIX + machine;
    }

    /** How many events it takes to fill every backlog. */
    long filling() {
        return (long) machines * backlog;
    }

    Event event(long number, Instant now) {
        String machine = name(number % machines);
        long step = number / machines - backlog;
        if (step < 0 || step % EVENTS_PER_JOB == 0) {
            long job = backlog + (step < 0 ? step : step / EVENTS_PER_JOB);
            return new Event.Submit(
                    machine,
                    String.valueOf(job),
                    plant == null ? terms(number, now) : plant.terms(job, String::valueOf, backlog, now),
                    null);
        }
        String oldest = String.valueOf(step / EVENTS_PER_JOB);
        return step % EVENTS_PER_JOB == 1
                ? new Event.Start(machine, oldest, null)
                : new Event.Finish(machine, oldest, null);
    }

    int machine(Plan plan) {
        return Integer.parseInt(plan.machine().substring(PREFIX.length()));
    }

    /** How many of its machine's events a plan holds. Fails if it has lost or repeated a job. */
    long eventsIn(Plan plan) {
        if (plan.jobs().isEmpty()) {
            return 0;
        }
        long[] jobs = plan.jobs().stream()
                .mapToLong(entry -> Long.parseLong(entry.job()))
                .sorted()
                .toArray();
        for (int i = 1; i < jobs.length; i++) {
            if (jobs[i] != jobs[i - 1] + 1) {
                throw new IllegalStateException(
                        "revision " + plan.revision() + " of " + plan.machine() + " loses or repeats a job");
            }
        }
        long submits = jobs[jobs.length - 1] + 1;
        long finishes = jobs[0];
        return submits + 2 * finishes + (plan.jobs().stream().anyMatch(Plan.Entry::pinned) ? 1 : 0);
    }

    /** Due times fall within the backlog's own length, so many jobs are late and each solve has real work to do. */
    private Terms terms(long number, Instant now) {
        SplittableRandom random = new SplittableRandom(number);
        Instant due = now.plusSeconds(random.nextLong((long) backlog * LONGEST_SECONDS / 3));
        return Terms.tardiness(Duration.ofSeconds(1 + random.nextLong(LONGEST_SECONDS)), due, 1 + random.nextInt(10));
    }
}
