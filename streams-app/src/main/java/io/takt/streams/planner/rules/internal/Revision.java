package io.takt.streams.planner.rules.internal;

import io.takt.core.calendar.Outage;
import io.takt.core.foresight.internal.Foresight;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One round of planning for a lone machine or a shop. It starts from the standing order with new jobs put in, weighs any other order
 * against that, and ends by publishing what has changed and asking the workers for more.
 */
final class Revision {
    /** Costs closer than this share differ only by rounding. */
    private static final double ROUNDING = 1e-12;

    /** Each job that changes machine adds this share to the gain that a new order needs, up to a most. */
    private static final double GAIN_FOR_A_MOVE = 0.1;

    private static final double MOST_GAIN_FOR_MOVES = 20;

    /** An order that costs no more is worth taking if it saves this share of the time in changeovers. */
    private static final double LEAST_CHANGEOVER_GAIN = 0.02;

    private final ShopState shop;
    private final Policy policy;
    private final Moment at;
    private Lineup lineup;
    private MovableJobs.Candidate best;
    private Quality quality = Quality.RULE;
    private Standing.@Nullable Request request;
    private long settled;
    private boolean mustPublish;
    private boolean isFinal;
    private int attempts;

    Revision(ShopState shop, Policy policy, Moment at) {
        this.shop = shop;
        this.policy = policy;
        this.at = at;
        Standing standing = shop.standing;
        settled = standing.settled();
        mustPublish = shop.hasOpenWindow() || !at.now().isBefore(shop.nextMove);
        request = policy.verbatim() && shop.hasOpenWindow() ? null : standing.request();
        lineup = new Lineup(shop, policy, at.now());
        best = lineup.movable.complete(standing.order(), standing.planned());
        if (best.kept() * 2 < lineup.movable.size()) {
            consider(lineup.movable.byRule());
        } else {
            lineup.movable.rebalanced(standing.order(), standing.planned()).ifPresent(this::consider);
        }
    }

    /** Fits a worker's order to whatever has changed since it was asked for, and takes it if it is better. */
    void weigh(Answer answer) {
        Standing.Request asked = request != null && request.revision() == answer.revision() ? request : null;
        MovableJobs.Candidate offered =
                lineup.movable.complete(JobOrder.of(answer), asked == null ? shop.changes : asked.changes());
        boolean current = asked != null && asked.changes() == shop.changes;
        boolean fresh = current && offered.kept() == lineup.movable.size();
        // Only the worker knows the costs that foresight expects, and it has weighed its order against the standing
        // one.
        boolean foreseen = asked != null
                && policy.foresight()
                && answer.quality().method().equals(Foresight.METHOD)
                && Double.isFinite(offered.cost());
        if (foreseen ? take(offered) : consider(offered)) {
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
        consider(lineup.movable.byRule());
        settled = unanswered.changes();
        attempts = unanswered.attempts() + 1;
        request = null;
    }

    void finish(List<Effect> effects) {
        // Time alone can fix the last job that could move.
        if (mustPublish || isFinal || (lineup.movable.size() == 0 && !shop.standing.isFinal())) {
            publish(effects);
        }
        if (request == null && !shop.standing.isFinal()) {
            long revision = shop.standing.revision();
            request = new Standing.Request(revision, shop.changes, attempts);
            shop.lastHeard = at.tick();
            effects.add(
                    best.ask(revision, lineup.fixedCost(), shop.arrivals.forWorkers(policy, at.now()), attempts > 0));
        }
        shop.standing = shop.standing.with(shop.standing.isFinal() ? null : request, settled);
        effects.add(StoredState.save(shop));
    }

    private boolean consider(MovableJobs.Candidate candidate) {
        double gain = best.cost() - candidate.cost();
        boolean better = gain > ROUNDING * (lineup.fixedCost() + best.cost())
                && (policy.verbatim() || gain > leastGain(candidate));
        boolean isLeaner = !better
                && !policy.verbatim()
                && gain >= 0
                && candidate.changeoversMs() < (1 - LEAST_CHANGEOVER_GAIN) * best.changeoversMs();
        return (better || isLeaner) && take(candidate);
    }

    private boolean take(MovableJobs.Candidate candidate) {
        best = candidate;
        mustPublish = true;
        return true;
    }

    private double leastGain(MovableJobs.Candidate candidate) {
        double forMoves = Math.min(MOST_GAIN_FOR_MOVES, GAIN_FOR_A_MOVE * candidate.moved(best, settled));
        return policy.minGain() * (1 + forMoves) * (best.cost() - lineup.movable.unavoidableCost());
    }

    private void publish(List<Effect> effects) {
        List<Plan.Entry> entries = lineup.entries(best);
        boolean nothingToSolve = lineup.movable.size() == 0;
        long revision = shop.standing.revision() + 1;
        JobOrder order = JobOrder.of(entries);
        shop.standing = new Standing(revision, at.now(), false, shop.changes, settled, order, null);
        if (!policy.freeze().isZero()) {
            // The new order may bring more jobs inside the horizon.
            lineup = new Lineup(shop, policy, at.now());
            best = lineup.movable.complete(order, shop.changes);
            entries = lineup.entries(best);
            order = JobOrder.of(entries);
        }
        isFinal |= lineup.movable.size() == 0;
        shop.standing = new Standing(revision, at.now(), isFinal, shop.changes, settled, order, null);
        shop.lastPublished = at.tick();
        shop.nextMove = nextMove(entries);
        double cost = lineup.fixedCost() + best.cost();
        Quality proven = nothingToSolve ? quality.withLowerBound(cost) : checkBound(cost);
        effects.add(new Effect.Publish(lineup.plan(revision, isFinal, cost, proven, entries)));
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
        for (MachineState machine : shop.machines()) {
            for (Outage outage : machine.calendar.outages()) {
                if (outage.end() == null) {
                    next = Times.earlier(
                            next, Times.later(outage.start(), at.now()).plus(policy.drift()));
                }
            }
        }
        Instant expected = Instant.MAX;
        for (Plan.Entry entry : entries) {
            expected = Times.earlier(expected, entry.pinned() ? entry.end() : entry.start());
            if (!entry.pinned()) {
                break;
            }
        }
        boolean assumed = policy.progress() == Policy.Progress.ASSUMED;
        return Times.earlier(next, assumed ? expected.plusMillis(1) : expected.plus(policy.drift()));
    }
}
