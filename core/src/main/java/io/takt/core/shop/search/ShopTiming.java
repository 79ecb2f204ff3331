package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

import java.util.Arrays;
import java.util.Comparator;

/**
 * The times and cost of a schedule with routings, kept up to date as its {@link MachineLinks} change. A change is
 * followed forward in time through the jobs that it shifts. The {@link CriticalPaths} bound what the rest will cost, so
 * a bad change is given up soon after the jobs that it moved.
 */
final class ShopTiming {
    /** Only a move across very many jobs goes deeper, and it is not worth a stack overflow. */
    private static final int DEEPEST = 1000;

    private static final double HORIZON_MARGIN = 1.05;

    final MachineLinks links;
    final CriticalPaths paths;

    /** Every job after all that it waits for, and nearly by start. */
    final int[] order;

    final int[] place;
    final double[] ends;
    double cost;
    long steps;

    private final ShopTables tables;
    private final double[] costs;
    private double beyondSlopes;

    // The change that is being priced. Outside one, the trial ends equal the ends.
    private final double[] trialEnds;
    private final boolean[] stale;
    private final int[] retimed;
    private final int[] reordered;
    private final int[] entered;
    private final int[] left;
    private int trial;
    private int staleCount;
    private int retimedCount;
    private int reorderedCount;
    private int low;
    private int high;

    ShopTiming(ShopTables tables) {
        this.tables = tables;
        int jobs = tables.jobs;
        links = new MachineLinks(tables);
        paths = new CriticalPaths(jobs);
        order = new int[jobs];
        place = new int[jobs];
        ends = new double[jobs];
        costs = new double[jobs];
        trialEnds = new double[jobs];
        stale = new boolean[jobs];
        retimed = new int[jobs];
        reordered = new int[jobs];
        entered = new int[jobs];
        left = new int[jobs];
    }

    void load(Draft start) {
        links.load(start);
        System.arraycopy(start.order(), 0, order, 0, order.length);
        for (int job : order) {
            trialEnds[job] = endOf(job);
            ends[job] = trialEnds[job];
            costs[job] = costOf(job);
            paths.cause[job] = causeOf(job);
            paths.slope[job] = tables.costs.slope(job, ends[job], costs[job]);
        }
        int[] byEnd = Arrays.stream(order)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> ends[job]))
                .mapToInt(Integer::intValue)
                .toArray();
        System.arraycopy(byEnd, 0, order, 0, order.length);
        tidy();
    }

    /** A time by which a better schedule has very likely ended too. */
    double horizon() {
        return HORIZON_MARGIN * Arrays.stream(ends).max().orElse(0);
    }

    /** Nearly, as the order is only nearly by end. */
    int countEndedBy(double time) {
        int from = 0;
        int to = order.length;
        while (from < to) {
            int middle = (from + to) >>> 1;
            if (ends[order[middle]] <= time) {
                from = middle + 1;
            } else {
                to = middle;
            }
        }
        return from;
    }

    /** A machine's last job before a place in the order, or {@link ShopTables#NONE}. */
    int lastBefore(int limit, int on, int except) {
        int index = limit - 1;
        while (index >= 0 && (links.machine[order[index]] != on || order[index] == except)) {
            index--;
        }
        steps += (limit - index) / 2;
        return index < 0 ? NONE : order[index];
    }

    /** Sorts the jobs by end again, and clears the rounding errors of the running sums. */
    void tidy() {
        for (int index = 1; index < order.length; index++) {
            int job = order[index];
            int to = index;
            for (; to > 0 && ends[order[to - 1]] > ends[job]; to--) {
                order[to] = order[to - 1];
            }
            order[to] = job;
            steps += 2 + index - to;
        }
        cost = 0;
        beyondSlopes = 0;
        for (int index = 0; index < order.length; index++) {
            int job = order[index];
            place[job] = index;
            cost += costs[job];
            beyondSlopes += tables.costs.beyondSlope(job, costs[job]);
        }
        paths.sum(order);
        Arrays.fill(entered, 0);
        Arrays.fill(left, 0);
        trial = 0;
    }

    /** Keeps the links' pending changes if they add no more than this to the cost, and else undoes them. */
    double settle(double allowed) {
        double change = links.relinkedCount == 0 ? NEVER : price(allowed);
        if (change > allowed) {
            discard();
            return Moves.REJECTED;
        }
        commit();
        cost += change;
        return change;
    }

    /** Exact if it is within what is allowed. */
    private double price(double allowed) {
        markRelinked();
        for (int index = low; index <= high; index++) {
            if (left[order[index]] != trial && !visit(order[index], 0)) {
                return NEVER;
            }
        }
        steps += 2L * (high - low) + 30;
        double change = 0;
        double least = -beyondSlopes;
        for (int index = 0; index < retimedCount; index++) {
            int job = retimed[index];
            double own = costOf(job) - costs[job];
            change += own;
            least += own + passedOn(job);
        }
        for (int index = high + 1; staleCount > 0; index++) {
            int job = order[index];
            if (stale[job]) {
                if (least > allowed || !retime(job)) {
                    return NEVER;
                }
                double own = costOf(job) - costs[job];
                change += own;
                least += own + passedOn(job);
            }
        }
        return change;
    }

    /** What the job's shift costs those that hang on it, less what its cause was already charged for it. */
    private double passedOn(int job) {
        int cause = paths.cause[job];
        double below = (trialEnds[job] - ends[job]) * (paths.pressure[job] - paths.slope[job]);
        return cause == NONE ? below : below - (trialEnds[cause] - ends[cause]) * paths.pressure[job];
    }

    /** Finds the stretch of the order outside which it still holds. */
    private void markRelinked() {
        trial++;
        low = order.length;
        high = 0;
        for (int index = 0; index < links.relinkedCount; index++) {
            int job = links.relinked[index];
            int previous = links.previous[job];
            markStale(job);
            low = Math.min(low, place[job]);
            high = Math.max(high, Math.max(place[job], previous == NONE ? 0 : place[previous]));
        }
    }

    /** Times a job after all that it now waits for. False for a circle, or a place that it may not have. */
    private boolean visit(int job, int depth) {
        if (entered[job] == trial || depth > DEEPEST) {
            return false;
        }
        entered[job] = trial;
        int previous = links.previous[job];
        if (previous != NONE && place[previous] >= low && left[previous] != trial && !visit(previous, depth + 1)) {
            return false;
        }
        // A job that is reached in its turn has its predecessors behind it.
        for (int index = 0; depth > 0 && index < tables.predecessors[job].length; index++) {
            int earlier = tables.predecessors[job][index];
            if (place[earlier] >= low && left[earlier] != trial && !visit(earlier, depth + 1)) {
                return false;
            }
        }
        left[job] = trial;
        reordered[reorderedCount++] = job;
        return !stale[job] || retime(job);
    }

    private boolean retime(int job) {
        stale[job] = false;
        staleCount--;
        retimed[retimedCount++] = job;
        double end = endOf(job);
        if (end != ends[job]) {
            trialEnds[job] = end;
            if (links.next[job] != NONE) {
                markStale(links.next[job]);
            }
            for (int later : tables.successors[job]) {
                markStale(later);
            }
        }
        return end != NEVER;
    }

    private void markStale(int job) {
        staleCount += stale[job] ? 0 : 1;
        stale[job] = true;
    }

    private double endOf(int job) {
        int previous = links.previous[job];
        return tables.end(
                job,
                links.machine[job],
                previous,
                previous == NONE ? 0 : trialEnds[previous],
                tables.ready(job, trialEnds));
    }

    private double costOf(int job) {
        return tables.cost(job, links.machine[job], links.previous[job], trialEnds[job]);
    }

    private int causeOf(int job) {
        int cause = NONE;
        double ready = tables.release[job];
        for (int earlier : tables.predecessors[job]) {
            if (trialEnds[earlier] >= ready) {
                ready = trialEnds[earlier];
                cause = earlier;
            }
        }
        int previous = links.previous[job];
        double setUp = (previous == NONE ? 0 : trialEnds[previous]) + tables.setup(job, links.machine[job], previous);
        return setUp > ready ? previous : cause;
    }

    private void commit() {
        for (int index = 0; index < reorderedCount; index++) {
            order[low + index] = reordered[index];
            place[reordered[index]] = low + index;
        }
        for (int index = 0; index < retimedCount; index++) {
            int job = retimed[index];
            ends[job] = trialEnds[job];
            beyondSlopes -= tables.costs.beyondSlope(job, costs[job]);
            costs[job] = costOf(job);
            beyondSlopes += tables.costs.beyondSlope(job, costs[job]);
            steps += 4 + paths.update(job, causeOf(job), tables.costs.slope(job, ends[job], costs[job])) / 2;
        }
        links.commit();
        endTrial();
    }

    private void discard() {
        for (int index = 0; index < links.relinkedCount; index++) {
            stale[links.relinked[index]] = false;
        }
        for (int index = 0; index < retimedCount; index++) {
            int job = retimed[index];
            trialEnds[job] = ends[job];
            if (links.next[job] != NONE) {
                stale[links.next[job]] = false;
            }
            for (int later : tables.successors[job]) {
                stale[later] = false;
            }
        }
        links.undo();
        endTrial();
    }

    private void endTrial() {
        steps += 10 + 7L * retimedCount;
        staleCount = 0;
        retimedCount = 0;
        reorderedCount = 0;
    }
}
