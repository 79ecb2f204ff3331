package io.takt.schemas.events;

import io.takt.core.InvalidInputException;
import io.takt.core.calendar.WorkCalendar;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Something that happened to a job or a machine. Every event is within the {@link Limits}. */
public sealed interface Event {
    /** The name of the lone machine, or of the shop. */
    String machine();

    /** The one machine of a shop that it is about, if it says. */
    default @Nullable String on() {
        return null;
    }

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
    record Start(
            String machine,
            String job,
            @Nullable Instant at,
            @Nullable String on) implements OfJob {
        public Start {
            check(machine, job, at);
            Limits.checkIdIfGiven("on", on);
        }

        public Start(String machine, String job, @Nullable Instant at) {
            this(machine, job, at, null);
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
                Limits.checkWork("remainingMs", remainingMs, 1);
            }
        }
    }

    /** The job is done. */
    record Finish(
            String machine,
            String job,
            @Nullable Instant at,
            @Nullable String on) implements OfJob {
        public Finish {
            check(machine, job, at);
            Limits.checkIdIfGiven("on", on);
        }

        public Finish(String machine, String job, @Nullable Instant at) {
            this(machine, job, at, null);
        }
    }

    /**
     * Fixes a waiting job's place.
     *
     * @param start null if it is to run next
     */
    record Pin(
            String machine,
            String job,
            @Nullable String on,
            @Nullable Instant start,
            @Nullable Instant at) implements OfJob {
        public Pin {
            check(machine, job, at);
            Limits.checkIdIfGiven("on", on);
            Limits.checkTime("start", start);
        }
    }

    /** Lets a pinned job move again. */
    record Unpin(String machine, String job, @Nullable Instant at) implements OfJob {
        public Unpin {
            check(machine, job, at);
        }
    }

    /** Replaces the whole calendar of a lone machine, of a shop, or of one machine in a shop. */
    record SetCalendar(
            String machine,
            WorkCalendar calendar,
            @Nullable Instant at,
            @Nullable String on) implements Event {
        public SetCalendar {
            checkMachine(machine, on, at);
            Limits.checkCalendar(calendar);
        }

        public SetCalendar(String machine, WorkCalendar calendar, @Nullable Instant at) {
            this(machine, calendar, at, null);
        }
    }

    /**
     * Replaces the changeover table of a shop, or of one of its machines.
     *
     * @param timesMs from family, to family; null leaves the table as it is
     * @param family what that one machine is set up for now
     */
    record SetChangeovers(
            String machine,
            @Nullable String on,
            @Nullable Map<String, Map<String, Long>> timesMs,
            @Nullable String family,
            @Nullable Instant at)
            implements Event {
        public SetChangeovers {
            checkMachine(machine, on, at);
            Limits.checkIdIfGiven("family", family);
            if (family != null && on == null) {
                throw new InvalidInputException("family says what one machine is set up for; name that machine in on");
            }
            if (timesMs != null) {
                timesMs = Limits.checkedTable(timesMs);
            } else if (family == null) {
                throw new InvalidInputException("timesMs is missing; to clear the changeovers, give \"timesMs\":{}");
            }
        }
    }

    /**
     * The machine has broken down. Its calendar stays as it is.
     *
     * @param until when it is expected back; null if nobody knows
     */
    record Down(
            String machine,
            @Nullable String on,
            @Nullable Instant until,
            @Nullable Instant at) implements Event {
        public Down {
            checkMachine(machine, on, at);
            Limits.checkTime("until", until);
        }
    }

    /** The machine works again after a breakdown, or after an outage that had no end. */
    record Up(String machine, @Nullable String on, @Nullable Instant at) implements Event {
        public Up {
            checkMachine(machine, on, at);
        }
    }

    private static void checkMachine(String machine, @Nullable String on, @Nullable Instant at) {
        Limits.checkId("machine", machine);
        Limits.checkIdIfGiven("on", on);
        Limits.checkTime("at", at);
    }

    private static void check(String machine, String job, @Nullable Instant at) {
        Limits.checkId("machine", machine);
        Limits.checkId("job", job);
        Limits.checkTime("at", at);
    }
}
