package io.takt.cli.load;

import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.SplittableRandom;

/**
 * An endless, numbered sequence of events that takes the machines in turn. Each machine first gets its backlog, and then
 * repeats a submit, a start and a finish. Job ids count up, so a plan shows how many of its machine's events it holds.
 */
record Traffic(int machines, int backlog) {
    private static final int EVENTS_PER_JOB = 3;
    private static final int LONGEST_SECONDS = 600;
    private static final String PREFIX = "machine-";

    /** How many events it takes to fill every backlog. */
    long filling() {
        return (long) machines * backlog;
    }

    Event event(long number, Instant now) {
        String machine = PREFIX + number % machines;
        long step = number / machines - backlog;
        if (step < 0 || step % EVENTS_PER_JOB == 0) {
            long job = backlog + (step < 0 ? step : step / EVENTS_PER_JOB);
            return new Event.Submit(machine, String.valueOf(job), terms(number, now), null);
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
        return submits + 2 * finishes + (plan.jobs().get(0).pinned() ? 1 : 0);
    }

    /** Due times fall within the backlog's own length, so many jobs are late and each solve has real work to do. */
    private Terms terms(long number, Instant now) {
        SplittableRandom random = new SplittableRandom(number);
        Instant due = now.plusSeconds(random.nextLong((long) backlog * LONGEST_SECONDS / 3));
        return Terms.tardiness(Duration.ofSeconds(1 + random.nextLong(LONGEST_SECONDS)), due, 1 + random.nextInt(10));
    }
}
