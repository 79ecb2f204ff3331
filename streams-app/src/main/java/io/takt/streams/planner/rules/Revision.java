package io.takt.streams.planner.rules;

import io.takt.core.Schedule;
import io.takt.core.calendar.Outage;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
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

    private final Machine machine;
    private final Policy policy;
    private final Moment at;
    private Board board;
    private Schedule best;
    private Quality quality = Quality.RULE;
    private Standing.@Nullable Request request;
    private long settled;
    private boolean mustPublish;
    private boolean isFinal;
    private int attempts;

    Revision(Machine machine, Policy policy, Moment at) {
        this.machine = machine;
        this.policy = policy;
        this.at = at;
        Standing standing = machine.standing;
        settled = standing.settled();
        mustPublish = machine.hasOpenWindow() || !at.now().isBefore(machine.nextMove);
        request = policy.verbatim() && machine.hasOpenWindow() ? null : standing.request();
        board = new Board(machine, policy, at.now());
        int[] kept = board.known(standing.order(), standing.planned());
        best = board.complete(kept);
        if (kept.length * 2 < board.movableCount()) {
            consider(board.byRule());
        }
    }

    /** Fits a worker's order to whatever has changed since it was asked for, and takes it if it is better. */
    void weigh(Answer answer) {
        Standing.Request asked = request != null && request.revision() == answer.revision() ? request : null;
        int[] known = board.known(answer.order(), asked == null ? machine.changes : asked.changes());
        boolean current = asked != null && asked.changes() == machine.changes;
        boolean fresh = current && known.length == board.movableCount();
        Schedule offered = board.complete(known);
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
        consider(board.byRule());
        settled = unanswered.changes();
        attempts = unanswered.attempts() + 1;
        request = null;
    }

    void finish(List<Output> outputs) {
        if (mustPublish || isFinal) {
            publish(outputs);
        }
        if (request == null && !machine.standing.isFinal()) {
            long revision = machine.standing.revision();
            request = new Standing.Request(revision, machine.changes, attempts);
            machine.lastHeard = at.tick();
            outputs.add(new Output.Ask(board.request(revision, best), attempts > 0));
        }
        machine.standing = machine.standing.with(machine.standing.isFinal() ? null : request, settled);
        outputs.add(Snapshots.save(machine));
    }

    private boolean consider(Schedule candidate) {
        double threshold = policy.verbatim() ? ROUNDING : Math.max(ROUNDING, policy.minGain());
        boolean better = best.cost() - candidate.cost() > threshold * (board.fixedCost() + best.cost());
        if (better) {
            best = candidate;
            mustPublish = true;
        }
        return better;
    }

    private void publish(List<Output> outputs) {
        List<Plan.Entry> entries = board.entries(best);
        boolean nothingToSolve = board.movableCount() == 0;
        long revision = machine.standing.revision() + 1;
        List<String> order = entries.stream().map(Plan.Entry::job).toList();
        machine.standing = new Standing(revision, at.now(), false, machine.changes, settled, order, null);
        if (!policy.freeze().isZero()) {
            // The new order may bring more jobs inside the horizon.
            board = new Board(machine, policy, at.now());
            best = board.complete(board.known(order, machine.changes));
            entries = board.entries(best);
        }
        isFinal |= board.movableCount() == 0;
        machine.standing = new Standing(revision, at.now(), isFinal, machine.changes, settled, order, null);
        machine.lastPublished = at.tick();
        machine.nextMove = nextMove(entries);
        double cost = board.fixedCost() + best.cost();
        outputs.add(new Output.Publish(new Plan(
                machine.id,
                revision,
                isFinal,
                at.now(),
                cost,
                nothingToSolve ? quality.withLowerBound(cost) : checkBound(cost),
                machine.calendar.isDownAt(at.now()),
                entries,
                board.pauses(entries))));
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
