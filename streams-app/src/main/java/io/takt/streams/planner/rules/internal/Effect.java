package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.internal.Status;
import org.jspecify.annotations.Nullable;

/** What the rules want done for a machine. All effects of one input must take place together. */
public sealed interface Effect {
    record Publish(Plan plan) implements Effect {}

    /** Send this to the workers; {@code again} if they left the last request unanswered. */
    record Ask(SolveRequest request, boolean again) implements Effect {}

    /** What became of the event itself. */
    record Verdict(Status status, @Nullable String reason) implements Effect {}

    /** A job has closed or returned, though no event said so. */
    record Implied(String job, Status status, String reason) implements Effect {}

    record SaveJob(OpenJob job) implements Effect {}

    /** Keep the history of a job that is not open, in place of its state if it was. */
    record Remember(String job, History history, boolean wasOpen, boolean isClosed) implements Effect {}

    record SaveMachine(StoredMachine state) implements Effect {}

    /** Save {@link StoredState#starts}. Once is enough for a run of events. */
    record SaveStarts() implements Effect {}

    /** Drop the machine. If it comes back, its revisions must go on from this one. */
    record Expire(long revision) implements Effect {}
}
