package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNullElse;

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
 * Decides when a lone machine or a shop is planned. There are three inputs: an event, a worker's answer and the tick of a clock. Each
 * has one request with the workers at most, so events that come meanwhile merge into the next one.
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
     * @param remembered gives the history of a job of this shop that is not open
     */
    public List<Effect> onEvent(
            ShopState shop, Event event, Stamp stamp, Function<String, History> remembered, Moment at) {
        List<Effect> effects = new ArrayList<>(4);
        boolean blank = shop.isBlank();
        Lifecycle lifecycle = new Lifecycle(shop, policy, capacity.get(), remembered, at, effects);
        // An event that is read late meets the machine as it was then.
        advance(shop, lifecycle, Times.earlier(at.now(), Instant.ofEpochMilli(stamp.recorded())));
        effects.add(lifecycle.apply(event, stamp));
        long gathered = shop.changes - shop.standing.planned();
        if (gathered >= Math.max(policy.windowCount(), shop.size() / JOBS_PER_WINDOW_EVENT)) {
            revise(shop, at, effects).finish(effects);
        } else if (blank && !shop.isBlank()) {
            effects.add(StoredState.save(shop));
        }
        return effects;
    }

    /** Weighs a worker's answer, however stale, repeated or wrong it is. */
    public List<Effect> onAnswer(ShopState shop, Answer answer, Moment at) {
        Standing.Request request = shop.standing.request();
        // A worker of release 0.1 sees no jobs in a shop, and may answer with none.
        if (request == null
                || answer.revision() > request.revision()
                || answer.order().isEmpty()) {
            return List.of();
        }
        boolean awaited = answer.revision() == request.revision();
        if (awaited) {
            shop.lastHeard = at.tick();
        }
        boolean tooSoon =
                at.tick() - shop.lastPublished < policy.revisionInterval().toMillis();
        if (tooSoon && !(awaited && answer.isFinal())) {
            return List.of();
        }
        List<Effect> effects = new ArrayList<>();
        Revision revision = revise(shop, at, effects);
        revision.weigh(answer);
        revision.finish(effects);
        return effects;
    }

    /**
     * Whether {@link #onTick} has anything to do.
     *
     * @param stretch lengthens windows by this factor, when the planner is short of time
     */
    public boolean isDue(ShopState shop, Moment at, double stretch) {
        double window = stretch * Math.max(policy.window().toMillis(), shop.size() / JOBS_PER_WINDOW_MILLISECOND);
        boolean outOfDate = shop.hasOpenWindow()
                ? at.tick() - shop.windowOpened >= window
                : !at.now().isBefore(shop.nextMove) && at.tick() - shop.lastPublished >= window;
        return outOfDate || overdue(shop, at) != null || hasExpired(shop, at);
    }

    /** Does whatever time alone has made due. */
    public List<Effect> onTick(ShopState shop, Moment at, double stretch) {
        if (!isDue(shop, at, stretch)) {
            return List.of();
        }
        if (hasExpired(shop, at)) {
            return List.of(new Effect.Expire(shop.standing.revision()));
        }
        List<Effect> effects = new ArrayList<>();
        Revision revision = revise(shop, at, effects);
        Standing.Request unanswered = overdue(shop, at);
        if (unanswered != null) {
            revision.giveUpWaiting(unanswered);
        }
        revision.finish(effects);
        return effects;
    }

    /** Makes a plan and a request at once, whatever window or request is open. */
    public List<Effect> planAfresh(ShopState shop, Moment at) {
        shop.standing = shop.standing.with(null, shop.standing.settled());
        shop.nextMove = at.now();
        List<Effect> effects = new ArrayList<>();
        revise(shop, at, effects).finish(effects);
        return effects;
    }

    /** Brings the shop up to the present, and begins a round of planning. */
    private Revision revise(ShopState shop, Moment at, List<Effect> effects) {
        // Assumed progress touches only open jobs.
        Lifecycle lifecycle = new Lifecycle(shop, policy, capacity.get(), job -> History.NONE, at, effects);
        advance(shop, lifecycle, at.now());
        if (!shop.isLone() && !policy.verbatim()) {
            AssumedProgress.passMilestones(shop, lifecycle, at.now());
            Instant since = at.now().minus(policy.machineRetention());
            for (MachineState machine : List.copyOf(shop.machines())) {
                if (!machine.matters(since)) {
                    shop.machines().remove(machine);
                    effects.add(new Effect.ForgetMachine(machine.name));
                }
            }
        }
        return new Revision(shop, policy, at);
    }

    private void advance(ShopState shop, Lifecycle lifecycle, Instant time) {
        if (policy.progress() == Policy.Progress.ASSUMED) {
            AssumedProgress.advance(shop, lifecycle, policy, time);
        }
    }

    private Standing.@Nullable Request overdue(ShopState shop, Moment at) {
        Standing.Request request = shop.standing.request();
        if (request == null) {
            return null;
        }
        long timeout = policy.solveTimeout().toMillis() << Math.min(request.attempts(), MAX_TIMEOUT_DOUBLINGS);
        return at.tick() - shop.lastHeard >= timeout ? request : null;
    }

    /** A calendar or a table that still matters keeps its shop: nobody would think to send it again after a holiday. */
    private boolean hasExpired(ShopState shop, Moment at) {
        return shop.size() == 0
                && !shop.hasOpenWindow()
                && !at.now().isBefore(shop.standing.plannedAt().plus(policy.machineRetention()))
                && shop.calendar().isUnbrokenFrom(at.now())
                && requireNonNullElse(shop.settings(null).table(), ChangeoverTable.NONE)
                                .pairs()
                        == 0
                && shop.machines().stream()
                        .allMatch(machine -> machine.calendar.isUnbrokenFrom(at.now())
                                && shop.table(machine).pairs() == 0);
    }
}
