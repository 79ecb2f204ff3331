package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Dynamic programming over sets of jobs, one job a layer, that keeps the prefixes with the least lower bound under the
 * prices. It is a heuristic when it has to drop prefixes and an exact method when it does not; either way no schedule
 * costs less than the lowest bound that it dropped.
 */
final class Beam {
    /** The best complete order, if any got through, and a bound on all schedules. */
    @SuppressWarnings("ArrayRecordComponent") // Handed over, never compared.
    record Outcome(int @Nullable [] order, double bound) {}

    /** A job is tried if its regret is within this many times the spread of the last layer, or a share of the margin. */
    private static final double REACH = 1.5;

    private static final double MARGIN_SHARE = 0.25;
    private static final int LAYERS_PAST_FIRST_DROP = 16;

    private final Problem problem;
    private final Prices prices;
    private final int[] standing;
    private final int[] widths;
    private final int words;
    private final long[] keyOfJob;
    private final Candidates candidates;
    private final Offspring offspring;
    private final int[][] parents;
    private final int[][] jobs;
    private final long[] inAll;
    private final long[] inAny;
    private final int[] open;
    private int depth;
    private int standingPrefix;
    private double lowest;
    private double reached;
    private int firstUntouched;
    private boolean proving = true;
    private @Nullable Mirror mirror;
    private int[] onTime = new int[0];
    private int onTimeCount;
    private Layer layer;
    private Layer spare;

    /** The prefixes of one length. A prefix's {@code settled} is its cost, less its jobs' values, plus the bound. */
    private static final class Layer {
        final long[] sets;
        final long[] key;
        final double[] end;
        final double[] cost;
        final double[] settled;
        final double[] freeBeforeLast;
        final double[] costBeforeLast;
        int count;

        Layer(int width, int words) {
            sets = new long[width * words];
            key = new long[width];
            end = new double[width];
            cost = new double[width];
            settled = new double[width];
            freeBeforeLast = new double[width];
            costBeforeLast = new double[width];
        }
    }

    Beam(Problem problem, Prices prices, int[] standing, int meanWidth) {
        this.standing = standing;
        widths = BeamWidths.of(problem, prices, standing, meanWidth);
        int width = Arrays.stream(widths).max().orElseThrow() + 1;
        this.problem = problem;
        this.prices = prices;
        words = problem.size / 64 + 1;
        keyOfJob = new SplittableRandom(0).longs(problem.size).toArray();
        candidates = new Candidates(problem, prices);
        offspring = new Offspring(width);
        parents = new int[problem.size][];
        jobs = new int[problem.size][];
        inAll = new long[words];
        inAny = new long[words];
        open = new int[problem.size];
        layer = new Layer(width, words);
        spare = new Layer(width, words);
        layer.count = 1;
        layer.settled[0] = prices.bound();
        lowest = prices.bound();
        // The bits past the last job count as done.
        layer.sets[words - 1] = -1L << (problem.size & 63);
        inAll[words - 1] = layer.sets[words - 1];
        inAny[words - 1] = layer.sets[words - 1];
    }

    /** Runs once. Prefixes that cannot beat the standing order are pruned for as long as a proof is in reach. */
    Outcome run(Budget budget) {
        double proven = prove(budget);
        boolean isWhole = depth == problem.size
                || (proven < problem.proofLevel(problem.cost(standing)) && budget.remaining() > 0 && finish(budget));
        return new Outcome(isWhole ? bestOrder() : null, proven);
    }

    /** The latest start that it has tried for any job. */
    double reached() {
        return reached;
    }

    /** Runs only the first layers, which give the bound: they last until every survivor is above a dropped prefix. */
    double prove(Budget budget) {
        double proofLevel = problem.proofLevel(problem.cost(standing));
        double lowestDropped = proofLevel;
        int layersLeft = LAYERS_PAST_FIRST_DROP;

        while (depth < problem.size && lowest < lowestDropped && layersLeft > 0) {
            boolean exact = lowestDropped >= proofLevel;
            double maxRegret = Math.max(prices.margin(), lowestDropped - leastSettled());
            if (!expandLayer(maxRegret, exact ? proofLevel : Double.POSITIVE_INFINITY, budget)) {
                return Math.min(lowestDropped, lowest);
            }
            lowestDropped = Math.min(lowestDropped, offspring.cutoff);
            advance();
            layersLeft -= exact ? 0 : 1;
        }
        return Math.min(lowestDropped, depth == problem.size ? layer.cost[cheapest()] : lowest);
    }

    /** Runs once, on the mirror's problem, and proves nothing. Returns null if the budget ends first. */
    int @Nullable [] runInMirror(Mirror its, Budget budget) {
        mirror = its;
        onTime = new int[problem.size];
        return finish(budget) ? bestOrder() : null;
    }

    /** The remaining layers only look for a good schedule. Returns false if the budget ends first. */
    private boolean finish(Budget budget) {
        candidates.beRealistic();
        proving = false;
        while (depth < problem.size) {
            double spread = Double.isFinite(offspring.cutoff) ? offspring.cutoff - lowest : 0;
            if (!expandLayer(
                    Math.max(MARGIN_SHARE * prices.margin(), REACH * spread), Double.POSITIVE_INFINITY, budget)) {
                return false;
            }
            advance();
        }
        return true;
    }

    private double leastSettled() {
        double least = Double.POSITIVE_INFINITY;
        for (int index = 0; index < layer.count; index++) {
            least = Math.min(least, layer.settled[index] + prices.curve().until(layer.end[index]));
        }
        return least;
    }

    private boolean expandLayer(double maxRegret, double cutoff, Budget budget) {
        double from = Double.POSITIVE_INFINITY;
        double to = 0;
        for (int index = 0; index < layer.count; index++) {
            from = Math.min(from, layer.end[index]);
            to = Math.max(to, layer.end[index]);
        }
        double lastStart = latestSensibleStart(to);
        reached = Math.max(reached, lastStart);
        candidates.gather(inAll, from, lastStart, maxRegret);
        onTimeCount = mirror == null ? 0 : mirror.listOnTime(inAll, to, onTime);
        offspring.clear(widths[depth], cutoff);
        budget.spend(2L * (problem.size - depth) + 1000);
        for (int index = 0; index < layer.count; index++) {
            int forced = firstOnTime(index);
            if (forced >= 0) {
                extend(index, forced);
            } else {
                expand(index, depth == 0 ? -1 : jobs[depth - 1][index]);
            }
            if (!budget.spend(
                    forced >= 0
                            ? 50L + onTimeCount + candidates.pressing
                            : 150 + 4L * candidates.count * problem.effort)) {
                return false;
            }
        }
        offspring.trim();
        keepStanding();
        return true;
    }

    /**
     * The standing order's prefix always survives, or a better one with the same jobs does. So a beam can branch off
     * the standing order and rejoin it anywhere, and never ends worse.
     */
    private void keepStanding() {
        int job = standing[depth];
        double end = problem.start(job, layer.end[standingPrefix]) + problem.duration[job];
        double cost = layer.cost[standingPrefix] + problem.cost(job, end);
        long key = layer.key[standingPrefix] ^ keyOfJob[job];
        standingPrefix = offspring.put(standingPrefix, job, key, end, cost, Double.POSITIVE_INFINITY);
    }

    /** No prefix should wait past the time by which it could have run a whole job that none has run yet. */
    private double latestSensibleStart(double latestEnd) {
        while (firstUntouched < problem.size && isIn(inAny, 0, problem.byRelease[firstUntouched])) {
            firstUntouched++;
        }
        if (firstUntouched == problem.size) {
            return problem.horizon;
        }
        int job = problem.byRelease[firstUntouched];
        return problem.start(job, latestEnd) + problem.duration[job];
    }

    private boolean isIn(long[] sets, int index, int job) {
        return (sets[index * words + (job >>> 6)] >>> job & 1) != 0;
    }

    /** In the mirror, a job that may follow the prefix at its least cost; else -1. */
    private int firstOnTime(int index) {
        for (int at = 0; mirror != null && at < onTimeCount; at++) {
            if (!isIn(layer.sets, index, onTime[at]) && mirror.isOnTime(onTime[at], layer.end[index])) {
                return onTime[at];
            }
        }
        return -1;
    }

    private void extend(int index, int job) {
        double end = layer.end[index] + problem.duration[job];
        double cost = problem.cost(job, end);
        double bound = layer.settled[index]
                + cost
                - prices.value()[job]
                + prices.curve().until(end);
        int row = candidates.row(end);
        for (int other = 0; other < candidates.pressing; other++) {
            int waiting = candidates.jobs[other];
            bound += waiting == job || isIn(layer.sets, index, waiting) ? 0 : candidates.unavoidable(row, other);
        }
        if (bound < offspring.cutoff) {
            offspring.add(index, job, layer.key[index] ^ keyOfJob[job], end, layer.cost[index] + cost, bound);
        }
    }

    private void expand(int index, int last) {
        double free = layer.end[index];
        int row = candidates.row(free);
        int count = 0;
        int pressing = 0;
        double overdue = 0;
        for (int candidate = 0; candidate < candidates.count; candidate++) {
            open[count] = candidate;
            count += isIn(layer.sets, index, candidates.jobs[candidate]) ? 0 : 1;
        }
        for (; pressing < count && open[pressing] < candidates.pressing; pressing++) {
            overdue += candidates.unavoidable(row, open[pressing]);
        }
        double firstEnd = Double.POSITIVE_INFINITY;
        for (int at = 0; at < count; at++) {
            int job = candidates.jobs[open[at]];
            double start = problem.start(job, free);
            double end = start + problem.duration[job];
            if (start >= firstEnd) {
                continue;
            }
            firstEnd = end < firstEnd ? end : firstEnd;
            double cost = problem.cost(job, end);
            double bound = layer.settled[index]
                    + cost
                    - prices.value()[job]
                    + prices.curve().until(end);
            double others = at < pressing ? overdue - candidates.unavoidable(row, open[at]) : overdue;
            if (bound + others >= offspring.cutoff
                    || (last >= 0 && proving && isBetterSwapped(index, last, job, end, cost))) {
                continue;
            }
            int laterRow = candidates.row(end);
            for (int other = 0; other < pressing; other++) {
                bound += other == at ? 0 : candidates.unavoidable(laterRow, open[other]);
            }
            if (bound < offspring.cutoff) {
                offspring.add(index, job, layer.key[index] ^ keyOfJob[job], end, layer.cost[index] + cost, bound);
            }
        }
    }

    /** Whether running {@code job} before {@code last} is cheaper and ends no later. */
    private boolean isBetterSwapped(int index, int last, int job, double end, double cost) {
        double jobEnd = problem.start(job, layer.freeBeforeLast[index]) + problem.duration[job];
        double lastEnd = problem.start(last, jobEnd) + problem.duration[last];
        double asIs = layer.cost[index] + cost;
        return lastEnd <= end
                && layer.costBeforeLast[index] + problem.cost(job, jobEnd) + problem.cost(last, lastEnd)
                        < asIs - Problem.ROUNDING * Math.abs(asIs);
    }

    /** Makes the offspring the current layer. */
    private void advance() {
        Layer next = spare;
        next.count = offspring.count;
        parents[depth] = Arrays.copyOf(offspring.parent, offspring.count);
        jobs[depth] = Arrays.copyOf(offspring.job, offspring.count);
        Arrays.fill(inAll, -1L);
        lowest = Double.POSITIVE_INFINITY;
        for (int index = 0; index < offspring.count; index++) {
            int parent = offspring.parent[index];
            int job = offspring.job[index];
            System.arraycopy(layer.sets, parent * words, next.sets, index * words, words);
            next.sets[index * words + (job >>> 6)] |= 1L << job;
            inAny[job >>> 6] |= 1L << job;
            for (int word = 0; word < words; word++) {
                inAll[word] &= next.sets[index * words + word];
            }
            next.key[index] = offspring.key[index];
            next.end[index] = offspring.end[index];
            next.cost[index] = offspring.cost[index];
            next.settled[index] = layer.settled[parent] + (next.cost[index] - layer.cost[parent]) - prices.value()[job];
            next.freeBeforeLast[index] = layer.end[parent];
            next.costBeforeLast[index] = layer.cost[parent];
            lowest = offspring.bound[index] < lowest ? offspring.bound[index] : lowest;
        }
        spare = layer;
        layer = next;
        depth++;
    }

    private int cheapest() {
        int index = 0;
        for (int other = 1; other < layer.count; other++) {
            index = layer.cost[other] < layer.cost[index] ? other : index;
        }
        return index;
    }

    private int[] bestOrder() {
        int index = cheapest();
        int[] order = new int[problem.size];
        for (int position = problem.size - 1; position >= 0; position--) {
            order[position] = jobs[position][index];
            index = parents[position][index];
        }
        return order;
    }
}
