package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.schemas.events.Event;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.internal.JobProgress.Phase;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Says why an event did not do what it asked, or did more. */
final class Verdicts {
    static final Effect.Verdict APPLIED = new Effect.Verdict(Status.APPLIED, null);
    static final Effect.Verdict UNCHANGED = new Effect.Verdict(Status.UNCHANGED, null);

    private Verdicts() {}

    /**
     * Null if there is nothing to explain.
     *
     * @param was the job's phase before the event; for an open job, either open phase
     */
    static Effect.@Nullable Verdict explain(
            Event.OfJob event, Stamp stamp, History before, Phase was, JobProgress now) {
        if (event instanceof Event.WithTerms submit) {
            return ofTerms(submit, stamp, before, was, now);
        }
        String job = "job " + event.job();
        boolean closes = event instanceof Event.Finish || event instanceof Event.Cancel;
        if (!before.isSubmitted() && was != Phase.CLOSED) {
            String consequence = closes
                    ? "a submit that arrives later will be refused too"
                    : "this takes effect only if its submit follows within a minute";
            return rejected(job + " is not known on machine " + event.machine() + "; " + consequence);
        }
        Mark mark = requireNonNull(Mark.of(event, stamp));
        String why = closes && now.isOpen() ? "was reopened after " + stamp.instant() : now.whyIgnored(stamp);
        if (before.marks().stream().anyMatch(mark::repeats)) {
            return null;
        } else if (why != null) {
            return event instanceof Event.Pin ? rejected(job + " " + why) : ignored(job + " " + why);
        }
        Step step = before.terms() == null ? null : before.terms().step();
        boolean elsewhere = event instanceof Event.Start
                && event.on() != null
                && !(step == null ? Set.of(event.machine()) : step.durationsMs().keySet()).contains(event.on());
        return elsewhere
                ? new Effect.Verdict(
                        Status.APPLIED,
                        job + " has started on " + event.on()
                                + ", which is not among its machines; if that is a slip, send a start on the right one")
                : null;
    }

    static Effect.Verdict rejected(String reason) {
        return new Effect.Verdict(Status.REJECTED, reason);
    }

    static Effect.Verdict outdated(String what, Stamp stamp, Stamp applied) {
        return ignored(what + " of " + stamp.instant() + " is older than the one applied, of " + applied.instant());
    }

    static Effect.Implied superseded(String job, JobProgress progress, ShopState shop) {
        RecentStarts.Start other = shop.machine(progress.lastMachine()).starts.interrupting(job, progress.since());
        String cause = other == null ? "another job" : "job " + other.job();
        return new Effect.Implied(
                job,
                Status.CLOSED,
                "job " + job + " counts as finished, because " + cause + " started at "
                        + progress.since().instant() + "; if it is not, send it a start or a pause");
    }

    static Effect.Implied returned(String job) {
        return new Effect.Implied(
                job, Status.RETURNED, "job " + job + " is open again: a late event shows that no other start ended it");
    }

    private static Effect.@Nullable Verdict ofTerms(
            Event.WithTerms event, Stamp stamp, History before, Phase was, JobProgress now) {
        boolean wasClosed = was == Phase.CLOSED || was == Phase.SUPERSEDED;
        if (wasClosed) {
            return ofClosed(event, stamp, now);
        }
        Terms old = before.terms();
        if (old == null || !now.isOpen()) {
            return null;
        }
        if (stamp.isBefore(before.termsStamp())) {
            boolean repeat = event.terms().withDefaultOrigin(old.origin()).equals(old);
            return repeat ? null : outdated("job " + event.job() + "'s submit", stamp, before.termsStamp());
        }
        if (now.hasReportedWork() && event.terms().durationMs() != old.durationMs()) {
            return new Effect.Verdict(
                    Status.APPLIED,
                    "job " + event.job() + " keeps the work that its pause reported, whatever its durationMs; to change"
                            + " that, send a pause with remainingMs");
        }
        return null;
    }

    private static Effect.Verdict ofClosed(Event.WithTerms event, Stamp stamp, JobProgress now) {
        String job = "job " + event.job();
        if (now.isOpen()) {
            return new Effect.Verdict(Status.APPLIED, job + " was finished or cancelled, and is open again");
        } else if (event instanceof Event.Reopen) {
            return ignored(
                    job + " was closed at " + now.since().instant() + ", after this reopen of " + stamp.instant());
        }
        String state = now.phase() == Phase.CLOSED
                ? " is already finished or cancelled"
                : " is already finished, as another job has started since";
        return rejected(job + state + "; send a reopen, or give new work a new id");
    }

    private static Effect.Verdict ignored(String reason) {
        return new Effect.Verdict(Status.IGNORED, reason);
    }
}
