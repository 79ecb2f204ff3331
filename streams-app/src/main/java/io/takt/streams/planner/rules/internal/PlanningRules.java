package io.takt.streams.planner.rules.internal;

import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a machine is planned. There are three inputs: an event, a worker's answer and the tick of a clock. A
 * machine has one request with the workers at most, so events that come meanwhile merge into the next one.
 */
public final class PlanningRules {
    // Planning takes time in proportion to the backlog, so a machine with a long one gets longer windows.
    private static final int JOBS_PER_WINDOW_MILLISECOND = 20;
    private static final int JOBS_PER_WINDOW_EVENT = 10;

    private static final int MAX_TIMEOUT_DOUBLINGS = 3;

    private final Policy policy;
    private final Supplier<Capacity> capacity;

    public PlanningRules(Policy policy, Supplier<Capacity> capacity) {
        this.capacity = capacity;
        this.policy = policy;
    }

    /**
     * Applies an event. The effects hold exactly one {@link Effect.Verdict}.
     *
     * @param remembered gives the history of a job of this machine that is not open
     */
    public List<Effect> onEvent(
            MachineState machine, Event event, Stamp stamp, Function<String, History> remembered, Moment at) {
        List<Effect> effects = new ArrayList<>(4);
        boolean blank = machine.isBlank();
        Lifecycle lifecycle = new Lifecycle(machine, capacity.get(), remembered, at, effects);
        // An event that is read late meets the machine as it was then.
        advance(machine, lifecycle, Times.earlier(at.now(), Instant.ofEpochMilli(stamp.recorded())));
        effects.add(lifecycle.apply(event, stamp));
        long gathered = machine.changes - machine.standing.planned();
        if (gathered >= Math.max(policy.windowCount(), machine.size() / JOBS_PER_WINDOW_EVENT)) {
            advance(machine, lifecycle, at.now());
            new Revision(machine, policy, at).finish(effects);
        } else if (blank && !machine.isBlank()) {
            effects.add(StoredState.save(machine));
        }
        return effects;
    }

    /** Weighs a worker's answer, however stale, repeated or wrong it is. */
    public List<Effect> onAnswer(MachineState machine, Answer answer, Moment at) {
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
        List<Effect> effects = new ArrayList<>();
        advance(machine, at, effects);
        Revision revision = new Revision(machine, policy, at);
        revision.weigh(answer);
        revision.finish(effects);
        return effects;
    }

    /**
     * Whether {@link #onTick} has anything to do.
     *
     * @param stretch lengthens windows by this factor, when the planner is short of time
     */
    public boolean isDue(MachineState machine, Moment at, double stretch) {
        double window = stretch * Math.max(policy.window().toMillis(), machine.size() / JOBS_PER_WINDOW_MILLISECOND);
        boolean outOfDate = machine.hasOpenWindow()
                ? at.tick() - machine.windowOpened >= window
                : !at.now().isBefore(machine.nextMove) && at.tick() - machine.lastPublished >= window;
        return outOfDate || overdue(machine, at) != null || hasExpired(machine, at);
    }

    /** Does whatever time alone has made due. */
    public List<Effect> onTick(MachineState machine, Moment at, double stretch) {
        if (!isDue(machine, at, stretch)) {
            return List.of();
        }
        if (hasExpired(machine, at)) {
            return List.of(new Effect.Expire(machine.standing.revision()));
        }
        List<Effect> effects = new ArrayList<>();
        advance(machine, at, effects);
        Revision revision = new Revision(machine, policy, at);
        Standing.Request unanswered = overdue(machine, at);
        if (unanswered != null) {
            revision.giveUpWaiting(unanswered);
        }
        revision.finish(effects);
        return effects;
    }

    private void advance(MachineState machine, Moment at, List<Effect> effects) {
        // Assumed progress touches only open jobs.
        advance(machine, new Lifecycle(machine, capacity.get(), job -> History.NONE, at, effects), at.now());
    }

    private void advance(MachineState machine, Lifecycle lifecycle, Instant time) {
        if (policy.progress() == Policy.Progress.ASSUMED) {
            AssumedProgress.advance(machine, lifecycle, policy, time);
        }
    }

    private Standing.@Nullable Request overdue(MachineState machine, Moment at) {
        Standing.Request request = machine.standing.request();
        if (request == null) {
            return null;
        }
        long timeout = policy.solveTimeout().toMillis() << Math.min(request.attempts(), MAX_TIMEOUT_DOUBLINGS);
        return at.tick() - machine.lastHeard >= timeout ? request : null;
    }

    /** A calendar that still matters keeps its machine: nobody would think to send it again after a holiday. */
    private boolean hasExpired(MachineState machine, Moment at) {
        return machine.size() == 0
                && !machine.hasOpenWindow()
                && !at.now().isBefore(machine.standing.plannedAt().plus(policy.machineRetention()))
                && machine.calendar.isUnbrokenFrom(at.now());
    }
}
