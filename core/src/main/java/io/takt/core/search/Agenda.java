package io.takt.core.search;

import io.takt.core.internal.Budget;
import org.jspecify.annotations.Nullable;

/**
 * Shares the threads' time among the kinds of work, and passes the prices from one to another. A task is chosen and handed
 * out in one step, so no two threads run the same one.
 */
final class Agenda {
    sealed interface Task {}

    record Price() implements Task {}

    /** @param start the best prices so far */
    record Prove(Prices start) implements Task {}

    record RunBeam(Prices prices, int width, boolean isBackward) implements Task {}

    record Shake() implements Task {}

    // Shares of time, beside that of the beams.
    private static final double SHAKE_SHARE = 0.25;
    private static final double SHORT_SHAKE_SHARE = 1.5;
    private static final double PRICE_SHARE = 1.5;
    private static final double MIN_PRICE_SHARE = 0.15;
    private static final double PROOF_SHARE = 4;

    /** Beside the forward beams, where most jobs are on time. */
    private static final double BACKWARD_SHARE = 2;

    // The proof starts from the prices of so many rounds. One that can end the solve starts sooner.
    private static final int ROUNDS_BEFORE_WHOLE_PROOF = 5;
    private static final int ROUNDS_BEFORE_PROOF = 8;

    // While better plans are still likely, a gap this small is not worth a thread.
    private static final long EARLY_NANOS = 2_000_000_000;
    private static final double SMALL_GAP = 0.01;

    private final int size;
    private final Incumbent incumbent;
    private final boolean proofIsWhole;
    private final BeamSeries forward;
    private final BeamSeries backward;
    private double priceTime;
    private double proofTime;
    private double shakeTime;
    private double priceShare = PRICE_SHARE;
    private boolean pricing;
    private boolean mayProve;
    private int rounds;
    private @Nullable Prices prices;
    private @Nullable Prices bestPrices;

    Agenda(Problem problem, Incumbent incumbent, Budget budget) {
        this.incumbent = incumbent;
        size = problem.size;
        mayProve = Proof.isAffordable(problem, budget);
        proofIsWhole = Proof.listsAll(problem);
        forward = new BeamSeries(size);
        backward = new BeamSeries(size);
    }

    /** The task that is furthest behind its share. Pricing and proving each go to one thread at a time. */
    synchronized Task next(long spentNanos, long remainingNanos, boolean mostAreOnTime) {
        Prices latest = prices;
        BeamSeries beams = mostAreOnTime && backward.nanos <= BACKWARD_SHARE * forward.nanos ? backward : forward;
        double beamDue = latest != null && beams.hasNext(latest, remainingNanos)
                ? forward.nanos + backward.nanos
                : Double.POSITIVE_INFINITY;
        double othersDue = Math.min(beamDue, shakeTime);
        if (proofCanWait(spentNanos)) {
            proofTime = othersDue;
        } else if (mayProve && bestPrices != null && proofTime <= othersDue) {
            mayProve = false;
            return new Prove(bestPrices);
        }
        if (!pricing && priceTime < beamDue && priceTime <= shakeTime) {
            pricing = true;
            return new Price();
        }
        return latest != null && beamDue <= shakeTime
                ? new RunBeam(latest, beams.next(latest, remainingNanos), beams == backward)
                : new Shake();
    }

    private boolean proofCanWait(long spentNanos) {
        if (proofIsWhole) {
            return rounds < ROUNDS_BEFORE_WHOLE_PROOF;
        }
        return rounds < ROUNDS_BEFORE_PROOF
                || (spentNanos < EARLY_NANOS && incumbent.cost() < (1 + SMALL_GAP) * incumbent.bound());
    }

    synchronized void priced(@Nullable Prices found, Progress progress, long nanos) {
        pricing = false;
        if (prices != null) {
            priceTime += nanos / priceShare;
        }
        if (found == null) {
            return;
        }
        rounds++;
        priceShare = progress.hasStalled()
                ? Math.max(MIN_PRICE_SHARE, 0.8 * priceShare)
                : Math.min(PRICE_SHARE, 1.5 * priceShare);
        bestPrices = progress.isBest() ? found : bestPrices;
        // New prices that are nearly as good as the best lead the beam to new schedules.
        prices = progress.isSetback() ? prices : found;
    }

    synchronized void proved(boolean hasMore, long nanos) {
        mayProve = hasMore;
        proofTime += nanos / PROOF_SHARE;
    }

    synchronized void beamed(RunBeam task, long nanos) {
        (task.isBackward() ? backward : forward).ran(task.width(), nanos);
    }

    synchronized void shook(long nanos) {
        if (prices != null) {
            shakeTime += nanos / (size <= LocalSearch.WHOLE_ORDER_UP_TO ? SHORT_SHAKE_SHARE : SHAKE_SHARE);
        }
    }
}
