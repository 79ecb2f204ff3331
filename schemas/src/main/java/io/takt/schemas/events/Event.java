package io.takt.schemas.events;

import io.takt.core.calendar.WorkCalendar;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Something that happened to a job or a machine. Every event is within the {@link Limits}. */
public sealed interface Event {
    String machine();

    /** When it happened, if the producer says. */
    @Nullable
    Instant at();

    /** An event about one job. */
    sealed interface OfJob extends Event {
        String job();
    }

    /** An event that gives a job's terms. */
    sealed interface WithTerms extends OfJob {
        Terms terms();
    }

    /** A new job, or new terms for an open one. */
    record Submit(
            String machine,
            String job,
            Terms terms,
            @Nullable Instant at) implements WithTerms {
        public Submit {
            check(machine, job, at);
        }
    }

    /** A submit that is also taken for a finished or cancelled id. */
    record Reopen(
            String machine,
            String job,
            Terms terms,
            @Nullable Instant at) implements WithTerms {
        public Reopen {
            check(machine, job, at);
        }
    }

    /** The job is no longer wanted. */
    record Cancel(String machine, String job, @Nullable Instant at) implements OfJob {
        public Cancel {
            check(machine, job, at);
        }
    }

    /** The machine has begun the job. */
    record Start(String machine, String job, @Nullable Instant at) implements OfJob {
        public Start {
            check(machine, job, at);
        }
    }

    /**
     * The machine has put the job aside, and it waits again.
     *
     * @param remainingMs the work that it still needs; null for what the clock says is left
     */
    record Pause(
            String machine,
            String job,
            @Nullable Long remainingMs,
            @Nullable Instant at) implements OfJob {
        public Pause {
            check(machine, job, at);
            if (remainingMs != null) {
                Limits.checkWork("remainingMs", remainingMs);
            }
        }
    }

    /** The job is done. */
    record Finish(String machine, String job, @Nullable Instant at) implements OfJob {
        public Finish {
            check(machine, job, at);
        }
    }

    /** Replaces the machine's whole calendar. */
    record SetCalendar(
            String machine, WorkCalendar calendar, @Nullable Instant at) implements Event {
        public SetCalendar {
            Limits.checkId("machine", machine);
            Limits.checkCalendar(calendar);
            Limits.checkTime("at", at);
        }
    }

    private static void check(String machine, String job, @Nullable Instant at) {
        Limits.checkId("machine", machine);
        Limits.checkId("job", job);
        Limits.checkTime("at", at);
    }
}
