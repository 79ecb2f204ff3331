package io.takt.core.search;

import io.takt.core.internal.Budget;
import io.takt.core.internal.Quickselect;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each job's value under a price curve, by branch and bound over its start time. The validity of Takt's lower
 * bound rests on this class alone. It assumes only that costs never fall.
 */
final class Appraiser {
    /** A float that is surely not above the double that it came from. */
    private static final double ROUND_DOWN = 1 - 1e-6;

    private static final int REGRET_SAMPLE = 100;
    private static final int MARGIN_SAMPLE = 24;
    private static final int MAX_STEPS = 1000;

    // Promising blocks for the average job. With few, jobs with flat costs take them all, and leave the margin too
    // narrow for the steep ones that decide the schedule.
    private static final int FEWEST_PROMISING = 160;
    private static final int MOST_PROMISING = 640;

    // For all jobs together: the time left that each promising block calls for, and a limit that bounds memory.
    private static final long NANOS_PER_PROMISING = 2000;
    private static final long MOST_PROMISING_IN_ALL = 1_000_000;

    /** A sampled block is scanned in full unless its regret is this many times the doubt. */
    private static final double CERTAINTY = 2;

    private static final int CELLS_WORTH_SAMPLING = 8;

    private final Problem problem;
    private final PriceCurve curve;
    private final Grid grid;
    private final RentFloor rentFloor;
    private final int[] stepBlock;
    private final double[] stepTotal;

    /** How far below the truth a step may be, if its block was only sampled. */
    private final double[] stepDoubt;

    private double margin;
    private int job;
    private double length;
    private int firstCell;
    private int lastCell;
    private double expected;
    private double least;
    private int steps;
    private long work;

    private Appraiser(Problem problem, PriceCurve curve) {
        this.problem = problem;
        this.curve = curve;
        grid = curve.grid;
        rentFloor = new RentFloor(curve);
        stepBlock = new int[grid.blocks()];
        stepTotal = new double[grid.blocks()];
        stepDoubt = new double[grid.blocks()];
    }

    /**
     * Returns null if the budget ends first.
     *
     * @param goodOrder tells where each job is likely to be cheap, which speeds up the search
     * @param expected what each job was thought to be worth; starts within the margin of that are listed too
     */
    static @Nullable Prices appraise(
            Problem problem, PriceCurve curve, int[] goodOrder, double[] expected, double margin, Budget budget) {
        Appraiser appraiser = new Appraiser(problem, curve);
        double[] starts = problem.starts(goodOrder);
        appraiser.fitMargin(margin, promisingBlocks(problem, budget), goodOrder, starts);
        double[] value = new double[problem.size];
        Profile[] profiles = new Profile[problem.size];
        double bound = -curve.total();
        double magnitude = curve.total();
        budget.spend(5L * curve.paid.length);
        for (int job : goodOrder) {
            profiles[job] = appraiser.profile(job, starts[job], expected[job]);
            value[job] = appraiser.least;
            bound += value[job];
            magnitude += Math.abs(value[job]);
            if (!budget.spend(appraiser.work * problem.effort)) {
                return null;
            }
        }
        double roundingError = Math.ulp(magnitude) * problem.size;
        return new Prices(curve, value, profiles, appraiser.margin, bound - roundingError);
    }

    /** The mean regret in the order, from a sample of its jobs: an estimate of the gap for each job. */
    static double sampleRegret(Problem problem, PriceCurve curve, int[] order) {
        Appraiser appraiser = new Appraiser(problem, curve);
        double[] starts = problem.starts(order);
        double regret = Arrays.stream(spread(order, REGRET_SAMPLE))
                .mapToDouble(job -> {
                    appraiser.profile(job, starts[job], Double.NEGATIVE_INFINITY);
                    double end = starts[job] + problem.duration[job];
                    return problem.cost(job, end) + curve.until(end) - curve.until(starts[job]) - appraiser.least;
                })
                .average()
                .orElse(0);
        return Math.max(0, regret);
    }

    private static long promisingBlocks(Problem problem, Budget budget) {
        long inAll = Math.min(MOST_PROMISING_IN_ALL, budget.remaining() / NANOS_PER_PROMISING);
        return Math.max(FEWEST_PROMISING, Math.min(MOST_PROMISING, inAll / problem.size));
    }

    /** Narrows the margin until the average job has few enough promising blocks, which keeps the work near linear. */
    private void fitMargin(double wanted, long blocks, int[] order, double[] starts) {
        margin = wanted;
        int[] jobs = spread(order, MARGIN_SAMPLE);
        DoubleStream.Builder regrets = DoubleStream.builder();
        for (int each : jobs) {
            for (float regret : profile(each, starts[each], Double.NEGATIVE_INFINITY).regret) {
                regrets.add(regret);
            }
        }
        double limit =
                regrets.build().sorted().skip(blocks * jobs.length).findFirst().orElse(wanted);
        margin = Math.min(wanted, limit);
    }

    private static int[] spread(int[] order, int size) {
        int every = 1 + order.length / size;
        return IntStream.iterate(every / 2, position -> position < order.length, position -> position + every)
                .map(position -> order[position])
                .toArray();
    }

    private Profile profile(int index, double likelyStart, double expectedValue) {
        job = index;
        expected = expectedValue;
        double duration = problem.duration[job];
        length = grid.exact() ? grid.nearestCells(duration) : duration / grid.step();
        firstCell = grid.cellOf(problem.release[job]);
        lastCell = Math.max(firstCell, Math.min(grid.cells(), grid.cellOf(problem.horizon - duration)));
        steps = 0;
        work = 0;
        least = leastInBlock(grid.blockOf(Math.min(likelyStart, lastCell * grid.step())));
        int lastBlock = grid.blocks() - 1;
        explore(Math.min(lastBlock, firstCell / grid.block()), Math.min(lastBlock, lastCell / grid.block()));
        for (int step = 0; step < steps; step++) {
            if (stepTotal[step] - least < CERTAINTY * stepDoubt[step]) {
                stepTotal[step] = leastInBlock(stepBlock[step]);
                least = Math.min(least, stepTotal[step]);
            }
        }
        if (steps > MAX_STEPS) {
            mergeDearSteps();
        }
        float[] regret = new float[steps];
        for (int step = 0; step < steps; step++) {
            regret[step] = (float) Math.min(Float.MAX_VALUE, (stepTotal[step] - least) * ROUND_DOWN);
        }
        return new Profile(Arrays.copyOf(stepBlock, steps), regret);
    }

    /** A rough curve defeats the pruning. Merging all but the best steps keeps memory linear in the jobs even then. */
    private void mergeDearSteps() {
        double dear = Quickselect.at(Arrays.copyOf(stepTotal, steps), steps, MAX_STEPS / 2);
        int kept = 0;
        for (int step = 0; step < steps; step++) {
            if (kept > 0 && stepTotal[step] >= dear && stepTotal[kept - 1] >= dear) {
                stepTotal[kept - 1] = Math.min(stepTotal[kept - 1], stepTotal[step]);
            } else {
                stepBlock[kept] = stepBlock[step];
                stepTotal[kept++] = stepTotal[step];
            }
        }
        work += 4L * steps;
        steps = kept;
    }

    private void explore(int first, int last) {
        work += 12;
        stepDoubt[steps] = 0;
        double total = costFrom(first * grid.block()) + rentFloor.of(first, last, length);
        if ((total - Math.max(least, expected)) * ROUND_DOWN * ROUND_DOWN <= margin) {
            if (first < last) {
                int middle = (first + last) >>> 1;
                explore(first, middle);
                explore(middle + 1, last);
                return;
            }
            total = isWorthSampling(first) ? sample(first) : leastInBlock(first);
            least = Math.min(least, total + stepDoubt[steps]);
        }
        stepBlock[steps] = first;
        stepTotal[steps++] = total;
    }

    private boolean isWorthSampling(int block) {
        int from = block * grid.block();
        int to = from + grid.block() - 1;
        return grid.exact()
                && grid.block() >= CELLS_WORTH_SAMPLING
                && from >= firstCell
                && to <= lastCell
                && to + length < grid.cells()
                && problem.isSmooth(job, (from + length) * grid.step(), (to + length) * grid.step());
    }

    /** A floor for the block from three starts, between which the job begins in one block and ends in one. Notes its doubt. */
    private double sample(int block) {
        int from = block * grid.block();
        int to = from + grid.block() - 1;
        int cells = (int) length;
        int endBlock = (to + cells) / grid.block();
        int bend = Math.max(from, endBlock * grid.block() - cells);
        double doubt = rentFloor.ripple(block)
                + Math.max(rentFloor.ripple((from + cells) / grid.block()), rentFloor.ripple(endBlock))
                + problem.sag(job, (from + cells) * grid.step(), (to + cells) * grid.step());
        stepDoubt[steps] = doubt;
        work += 12;
        return Math.min(totalAt(bend), Math.min(totalAt(from), totalAt(to))) - doubt;
    }

    private double totalAt(int cell) {
        int end = cell + (int) length;
        return problem.costFloor(job, end * grid.step()) + (curve.paid[Math.min(end, grid.cells())] - curve.paid[cell]);
    }

    /** The last block also holds the start at the grid's very end, which is no dearer than any later one. */
    private double leastInBlock(int block) {
        int from = Math.max(firstCell, block * grid.block());
        int to = block == grid.blocks() - 1 ? lastCell : Math.min(lastCell, (block + 1) * grid.block() - 1);
        work += (grid.exact() ? 2L : 5L) * (to - from + 1);
        return grid.exact() ? leastOnEdges(from, to) : leastWithinCells(from, to);
    }

    private double leastOnEdges(int from, int to) {
        double best = Double.POSITIVE_INFINITY;
        for (int cell = from; cell <= to; cell++) {
            double total = totalAt(cell);
            if (total < best) {
                best = total;
            }
        }
        return best;
    }

    /** As the start crosses a cell, rent bends only where the job's end crosses an edge, and cost only rises. */
    private double leastWithinCells(int from, int to) {
        double bend = Math.ceil(length) - length;
        double best = Double.POSITIVE_INFINITY;
        double atLeft = rent(from);
        for (int cell = from; cell <= to; cell++) {
            double atBend = rent(cell + bend);
            double atRight = rent(cell + 1);
            double total = costFrom(cell) + Math.min(atLeft, Math.min(atBend, atRight));
            if (total < best) {
                best = total;
            }
            atLeft = atRight;
        }
        return best;
    }

    private double rent(double position) {
        return curve.untilCell(position + length) - curve.untilCell(position);
    }

    private double costFrom(int cell) {
        return problem.costFloor(job, problem.start(job, cell * grid.step()) + problem.duration[job]);
    }
}
