package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.internal.StoredSettings;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.internal.Status;
import org.jspecify.annotations.Nullable;

/** What the rules want done for a lone machine or a shop. All effects of one input must take place together. */
public sealed interface Effect {
    record Publish(Plan plan) implements Effect {}

    /** Send an instance to the workers. */
    sealed interface Request extends Effect {
        MachineInstance instance();

        /** Whether they left the last request unanswered. */
        boolean again();
    }

    record Ask(SolveRequest request, TrafficReport traffic, boolean again) implements Request {
        @Override
        public MachineInstance instance() {
            return traffic.addTo(request.toAvro());
        }
    }

    record AskForShop(MachineInstance instance, boolean again) implements Request {}

    /** What became of the event itself. */
    record Verdict(Status status, @Nullable String reason) implements Effect {}

    /** A job has closed or returned, though no event said so. */
    record Implied(String job, Status status, String reason) implements Effect {}

    record SaveJob(OpenJob job) implements Effect {}

    /** Keep the history of a job that is not open, in place of its state if it was. */
    record Remember(String job, History history, boolean wasOpen, boolean isClosed) implements Effect {}

    record SaveMachine(StoredMachine state) implements Effect {}

    /** Save {@link StoredMachines#starts} of one machine. Once is enough for a run of events. */
    record SaveStarts(String on) implements Effect {}

    /** Of one machine; with null, those for all of the shop. */
    record SaveSettings(@Nullable String on, StoredSettings settings) implements Effect {}

    /** Drop the starts of a machine that the shop no longer uses. */
    record ForgetMachine(String on) implements Effect {}

    /** Drop the whole state. If it comes back, its revisions must go on from this one. */
    record Expire(long revision) implements Effect {}
}
