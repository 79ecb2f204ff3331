package io.takt.streams.planner.rules;

import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a machine is planned. There are three inputs: an event, a worker's answer and the tick of a clock. A
 * machine has one request with the workers at most, so events that come meanwhile merge into the next one.
 */
public final class Rules {
    // Planning takes time in proportion to the backlog, so a machine with a long one gets longer windows.
    private static final int JOBS_PER_WINDOW_MILLISECOND = 20;
    private static final int JOBS_PER_WINDOW_EVENT = 10;

    private static final int MAX_TIMEOUT_DOUBLINGS = 3;

    private final Policy policy;
    private final Capacity capacity;

    public Rules(Policy policy, Capacity capacity) {
        this.capacity = capacity;
        this.policy = policy;
    }

    /** Applies an event, given what is remembered of the machine's jobs that are not open. */
    public List<Output> onEvent(Machine machine, Event event, Function<String, Trace> traces, Moment at) {
        List<Output> outputs = new ArrayList<>(2);
        boolean blank = machine.isBlank();
        advance(machine, at, outputs);
        // Assumed progress may have closed the very job just now.
        new Lifecycle(machine, capacity, at, outputs)
                .apply(event, job -> outputs.contains(new Output.CloseJob(job)) ? Trace.CLOSED : traces.apply(job));
        long gathered = machine.changes - machine.standing.planned();
        if (gathered >= Math.max(policy.windowCount(), machine.size() / JOBS_PER_WINDOW_EVENT)) {
            new Revision(machine, policy, at).finish(outputs);
        } else if (blank && !machine.isBlank()) {
            outputs.add(Snapshots.save(machine));
        }
        return outputs;
    }

    /** Weighs a worker's answer, however stale, repeated or wrong it is. */
    public List<Output> onAnswer(Machine machine, Answer answer, Moment at) {
        Standing.Request request = machine.standing.request();
        if (request == null || answer.revision() > request.revision()) {
            return List.of();
        }
        boolean awaited = answer.revision() == request.revision();
        if (awaited) {
            machine.lastHeard = at.tick();
        }
        boolean tooSoon =
                at.tick() - machine.lastPublished < policy.revisionInterval().toMillis();
        if (tooSoon && !(awaited && answer.isFinal())) {
            return List.of();
        }
        List<Output> outputs = new ArrayList<>();
        advance(machine, at, outputs);
        Revision revision = new Revision(machine, policy, at);
        revision.weigh(answer);
        revision.finish(outputs);
        return outputs;
    }

    /**
     * Whether {@link #onTick} has anything to do.
     *
     * @param stretch lengthens windows by this factor, when the planner is short of time
     */
    public boolean isDue(Machine machine, Moment at, double stretch) {
        double window = stretch * Math.max(policy.window().toMillis(), machine.size() / JOBS_PER_WINDOW_MILLISECOND);
        boolean outOfDate = machine.hasOpenWindow()
                ? at.tick() - machine.windowOpened >= window
                : !at.now().isBefore(machine.nextMove) && at.tick() - machine.lastPublished >= window;
        return outOfDate || overdue(machine, at) != null || hasExpired(machine, at);
    }

    /** Does whatever time alone has made due. */
    public List<Output> onTick(Machine machine, Moment at, double stretch) {
        if (!isDue(machine, at, stretch)) {
            return List.of();
        }
        if (hasExpired(machine, at)) {
            return List.of(new Output.Expire(machine.standing.revision()));
        }
        List<Output> outputs = new ArrayList<>();
        advance(machine, at, outputs);
        Revision revision = new Revision(machine, policy, at);
        Standing.Request unanswered = overdue(machine, at);
        if (unanswered != null) {
            revision.giveUpWaiting(unanswered);
        }
        revision.finish(outputs);
        return outputs;
    }

    private void advance(Machine machine, Moment at, List<Output> outputs) {
        if (policy.progress() == Policy.Progress.ASSUMED) {
            new Lifecycle(machine, capacity, at, outputs).assumeProgress(policy);
        }
    }

    private Standing.@Nullable Request overdue(Machine machine, Moment at) {
        Standing.Request request = machine.standing.request();
        if (request == null) {
            return null;
        }
        long timeout = policy.solveTimeout().toMillis() << Math.min(request.attempts(), MAX_TIMEOUT_DOUBLINGS);
        return at.tick() - machine.lastHeard >= timeout ? request : null;
    }

    /** A calendar that still matters keeps its machine: nobody would think to send it again after a holiday. */
    private boolean hasExpired(Machine machine, Moment at) {
        return machine.size() == 0
                && !machine.hasOpenWindow()
                && !at.now().isBefore(machine.standing.plannedAt().plus(policy.machineRetention()))
                && machine.calendar.isUnbrokenFrom(at.now());
    }
}
