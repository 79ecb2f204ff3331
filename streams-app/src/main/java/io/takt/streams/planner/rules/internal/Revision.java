package io.takt.streams.planner.rules.internal;

import io.takt.core.Schedule;
import io.takt.core.calendar.Outage;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of planning for a machine. It starts from the standing order with new jobs put in, weighs any other order
 * against that, and ends by publishing what has changed and asking the workers for more.
 */
final class Revision {
    /** Costs closer than this share differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    private final MachineState machine;
    private final Policy policy;
    private final Moment at;
    private Lineup lineup;
    private Schedule best;
    private Quality quality = Quality.RULE;
    private Standing.@Nullable Request request;
    private long settled;
    private boolean mustPublish;
    private boolean isFinal;
    private int attempts;

    Revision(MachineState machine, Policy policy, Moment at) {
        this.machine = machine;
        this.policy = policy;
        this.at = at;
        Standing standing = machine.standing;
        settled = standing.settled();
        mustPublish = machine.hasOpenWindow() || !at.now().isBefore(machine.nextMove);
        request = policy.verbatim() && machine.hasOpenWindow() ? null : standing.request();
        lineup = new Lineup(machine, policy, at.now());
        int[] kept = lineup.known(standing.order(), standing.planned());
        best = lineup.complete(kept);
        if (kept.length * 2 < lineup.movableCount()) {
            consider(lineup.byRule());
        }
    }

    /** Fits a worker's order to whatever has changed since it was asked for, and takes it if it is better. */
    void weigh(Answer answer) {
        Standing.Request asked = request != null && request.revision() == answer.revision() ? request : null;
        int[] known = lineup.known(answer.order(), asked == null ? machine.changes : asked.changes());
        boolean current = asked != null && asked.changes() == machine.changes;
        boolean fresh = current && known.length == lineup.movableCount();
        Schedule offered = lineup.complete(known);
        if (consider(offered)) {
            quality = answer.quality().outdated();
        }
        if (fresh) {
            quality = answer.quality();
            isFinal = answer.isFinal();
            best = isFinal && policy.verbatim() ? offered : best;
        }
        // An answer that leaves out jobs it was given counts as none, and the request times out.
        if (asked != null && answer.isFinal() && (fresh || !current)) {
            settled = asked.changes();
            request = null;
        }
    }

    /** No worker has answered in time: do what a rule can, and ask again. */
    void giveUpWaiting(Standing.Request unanswered) {
        consider(lineup.byRule());
        settled = unanswered.changes();
        attempts = unanswered.attempts() + 1;
        request = null;
    }

    void finish(List<Effect> effects) {
        if (mustPublish || isFinal) {
            publish(effects);
        }
        if (request == null && !machine.standing.isFinal()) {
            long revision = machine.standing.revision();
            request = new Standing.Request(revision, machine.changes, attempts);
            machine.lastHeard = at.tick();
            effects.add(new Effect.Ask(lineup.request(revision, best), attempts > 0));
        }
        machine.standing = machine.standing.with(machine.standing.isFinal() ? null : request, settled);
        effects.add(StoredState.save(machine));
    }

    private boolean consider(Schedule candidate) {
        double gain = best.cost() - candidate.cost();
        boolean better = gain > ROUNDING * (lineup.fixedCost() + best.cost())
                && (policy.verbatim() || gain > policy.minGain() * (best.cost() - lineup.unavoidableCost()));
        if (better) {
            best = candidate;
            mustPublish = true;
        }
        return better;
    }

    private void publish(List<Effect> effects) {
        List<Plan.Entry> entries = lineup.entries(best);
        boolean nothingToSolve = lineup.movableCount() == 0;
        long revision = machine.standing.revision() + 1;
        List<String> order = entries.stream().map(Plan.Entry::job).toList();
        machine.standing = new Standing(revision, at.now(), false, machine.changes, settled, order, null);
        if (!policy.freeze().isZero()) {
            // The new order may bring more jobs inside the horizon.
            lineup = new Lineup(machine, policy, at.now());
            best = lineup.complete(lineup.known(order, machine.changes));
            entries = lineup.entries(best);
        }
        isFinal |= lineup.movableCount() == 0;
        machine.standing = new Standing(revision, at.now(), isFinal, machine.changes, settled, order, null);
        machine.lastPublished = at.tick();
        machine.nextMove = nextMove(entries);
        double cost = lineup.fixedCost() + best.cost();
        effects.add(new Effect.Publish(new Plan(
                machine.id,
                revision,
                isFinal,
                at.now(),
                cost,
                nothingToSolve ? quality.withLowerBound(cost) : checkBound(cost),
                machine.calendar.isDownAt(at.now()),
                entries,
                lineup.pauses(entries))));
    }

    /** A bound stays true while the jobs stay the same, because waiting never makes a plan cheaper. */
    private Quality checkBound(double cost) {
        double bound = quality.lowerBound().orElse(Double.NEGATIVE_INFINITY);
        if (bound < cost * (1 - ROUNDING)) {
            return quality;
        }
        return bound <= cost * (1 + 1000 * ROUNDING) ? quality.withLowerBound(cost) : quality.outdated();
    }

    /** When the plan goes out of date if no event comes. */
    private Instant nextMove(List<Plan.Entry> entries) {
        Instant next = Instant.MAX;
        if (entries.isEmpty()) {
            return next;
        }
        for (Outage outage : machine.calendar.outages()) {
            if (outage.end() == null) {
                next = Times.earlier(next, Times.later(outage.start(), at.now()).plus(policy.drift()));
            }
        }
        Plan.Entry first = entries.get(0);
        Instant expected = first.pinned() ? first.end() : first.start();
        boolean assumed = policy.progress() == Policy.Progress.ASSUMED;
        return Times.earlier(next, assumed ? expected.plusMillis(1) : expected.plus(policy.drift()));
    }
}
