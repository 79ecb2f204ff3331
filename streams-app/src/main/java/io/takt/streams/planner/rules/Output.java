package io.takt.streams.planner.rules;

import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.SolveRequest;
import java.time.Instant;

/** What the rules want done for a machine. All outputs of one input must take effect together. */
public sealed interface Output {
    record Publish(Plan plan) implements Output {}

    /** Send this to the workers; {@code again} if they left the last request unanswered. */
    record Ask(SolveRequest request, boolean again) implements Output {}

    /** The event was not applied. */
    record Refuse(String reason) implements Output {}

    record SaveJob(String job, StoredJob state) implements Output {}

    /** Drop the job's state, and remember that its id is closed. */
    record CloseJob(String job) implements Output {}

    /** Remember for a short while that an unknown job has started. */
    record NoteStart(String job, Instant at) implements Output {}

    record SaveMachine(StoredMachine state) implements Output {}

    /** Drop the machine. If it comes back, its revisions must go on from this one. */
    record Expire(long revision) implements Output {}
}
