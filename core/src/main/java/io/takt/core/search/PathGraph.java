package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The time-indexed model with "each job runs once" priced out. What is left is a shortest path along the grid, whose
 * arcs are idle cells and jobs, each job earning its value every time it runs.
 *
 * <p>{@link #rebuild} weighs every promising arc and keeps the few best at each cell; {@link #solve} then takes a
 * fraction of the time. The result only proposes a price curve, so dropping arcs never makes a bound invalid.
 */
final class PathGraph implements Paths {
    private static final int ARCS_PER_CELL = 6;
    private static final double BY_FAR = 0.25;

    /** At 16 bytes each. Past this, a cell keeps only its best arc. */
    private static final int MAX_ARCS = 10_000_000;

    /** Rounded durations leave ripples in the curve that jobs of the true length would exploit. */
    private static final int SMOOTHING_CELLS = 1;

    private static final int FEWEST_JOBS = 8;

    private final Problem problem;
    private final Grid grid;
    private final int[] length;
    private final int[] firstCell;

    /** The cost of the shortest path from each cell to the end; zero beyond the end. */
    private final double[] toGo;

    /** Cells are laid out last to first: a cell's arcs run from {@code arcsEnd[cell + 1]} to {@code arcsEnd[cell]}. */
    private final int[] arcsEnd;

    private int[] arcJob = new int[0];
    private int[] arcTarget = new int[0];
    private double[] arcCost = new double[0];
    private int arcs;

    private final double[] costHere;
    private final double[] totalHere;
    private final double[] bestRegret;

    PathGraph(Problem problem, Grid grid, int[] goodOrder) {
        this.problem = problem;
        this.grid = grid;
        length = roundedLengths(problem, grid, goodOrder);
        firstCell = Arrays.stream(problem.release).mapToInt(grid::cellOf).toArray();
        toGo = new double[grid.cells() + 1];
        arcsEnd = new int[grid.cells() + 1];
        costHere = new double[problem.size];
        totalHere = new double[problem.size];
        bestRegret = new double[problem.size];
    }

    /** Rounds ends along a good order rather than each duration alone, so that the errors do not add up. */
    private static int[] roundedLengths(Problem problem, Grid grid, int[] order) {
        int[] lengths = new int[problem.size];
        double owed = 0;
        for (int job : order) {
            double duration = problem.duration[job];
            lengths[job] = Math.max(1, grid.nearestCells(duration + Math.max(-grid.step() / 2, owed)));
            owed += duration - lengths[job] * grid.step();
        }
        return lengths;
    }

    /** Rounding a duration changes the rent, and the value must follow or the job would look a bargain. */
    double[] valuesOnGrid(Prices prices) {
        double[] values = prices.value().clone();
        for (int job = 0; job < problem.size; job++) {
            double start = prices.profiles()[job].firstBlockWithin(0) * grid.block() * grid.step();
            values[job] += prices.curve().until(start + length[job] * grid.step())
                    - prices.curve().until(start + problem.duration[job]);
        }
        return values;
    }

    /** Solves over the blocks that the prices find promising. Returns false if the budget ends first. */
    boolean rebuild(Prices prices, double[] value, int[] goodOrder, Budget budget) {
        int[][] jobsOfBlock = promisingJobs(prices, value);
        int[] starting = startsOf(goodOrder);
        arcs = 0;
        double window = 0;
        for (int block = grid.blocks() - 1; block >= 0; block--) {
            int[] jobs = jobsOfBlock[block];
            Arrays.fill(bestRegret, 0, jobs.length, Double.POSITIVE_INFINITY);
            reserve((jobs.length + 1) * grid.block());
            for (int cell = Math.min(grid.cells(), (block + 1) * grid.block()) - 1;
                    cell >= block * grid.block();
                    cell--) {
                weigh(cell, jobs, value);
                boolean ample = arcs < (double) MAX_ARCS * (grid.cells() - cell + 1024) / grid.cells();
                int kept = keep(cell, jobs, window, ample);
                if (starting[cell] >= 0) {
                    addArc(cell, starting[cell], cost(cell, starting[cell]));
                }
                arcsEnd[cell] = arcs;
                // The window of regret follows the density of good arcs, which differs widely along the horizon.
                window = kept > ARCS_PER_CELL
                        ? window * 0.9
                        : Math.min(prices.margin(), window * 1.1 + 1e-6 * prices.margin());
            }
            if (!budget.spend(3L * jobs.length * grid.block() * problem.effort)) {
                return false;
            }
        }
        return true;
    }

    /** The job that starts in each cell, or -1. One true schedule among the arcs keeps the Lagrangian bounded. */
    private int[] startsOf(int[] order) {
        int[] starting = new int[grid.cells()];
        Arrays.fill(starting, -1);
        int cell = 0;
        for (int job : order) {
            cell = Math.max(cell, firstCell[job]);
            if (cell < starting.length) {
                starting[cell] = job;
            }
            cell += length[job];
        }
        return starting;
    }

    private int[][] promisingJobs(Prices prices, double[] value) {
        int[][] jobsOfBlock = new int[grid.blocks()][16];
        int[] count = new int[grid.blocks()];
        for (int job = 0; job < problem.size; job++) {
            Profile profile = prices.profiles()[job];
            double limit = prices.margin() + Math.max(0, value[job] - prices.value()[job]);
            for (int step = 0; step < profile.regret.length; step++) {
                if (profile.regret[step] <= limit) {
                    int block = profile.firstBlock[step];
                    if (count[block] == jobsOfBlock[block].length) {
                        jobsOfBlock[block] = Arrays.copyOf(jobsOfBlock[block], 2 * count[block]);
                    }
                    jobsOfBlock[block][count[block]++] = job;
                }
            }
        }
        Arrays.setAll(jobsOfBlock, block -> Arrays.copyOf(jobsOfBlock[block], count[block]));
        // A block with hardly a job would be left idle, and all jobs would crowd into time that has no price.
        for (int block = grid.blocks() - 2; block >= 0; block--) {
            if (count[block] < FEWEST_JOBS) {
                jobsOfBlock[block] = IntStream.concat(
                                Arrays.stream(jobsOfBlock[block]), Arrays.stream(jobsOfBlock[block + 1]))
                        .distinct()
                        .limit(4 * FEWEST_JOBS)
                        .toArray();
            }
        }
        return jobsOfBlock;
    }

    private void weigh(int cell, int[] jobs, double[] value) {
        double best = toGo[cell + 1];
        for (int index = 0; index < jobs.length; index++) {
            int job = jobs[index];
            double total = Double.POSITIVE_INFINITY;
            if (cell >= firstCell[job]) {
                costHere[index] = cost(cell, job);
                total = costHere[index] - value[job] + toGo[target(cell, job)];
            }
            totalHere[index] = total;
            if (total < best) {
                best = total;
            }
        }
        toGo[cell] = best;
    }

    /**
     * Keeps the cell's best arc, a few within the window, and any that is by far its job's best in the block. Returns
     * how many were within the window: where time is free, hundreds of jobs can tie.
     */
    private int keep(int cell, int[] jobs, double window, boolean ample) {
        int inWindow = 0;
        boolean hasBest = false;
        for (int index = 0; index < jobs.length; index++) {
            double regret = totalHere[index] - toGo[cell];
            boolean near = regret <= window && inWindow++ < 4 * ARCS_PER_CELL;
            if ((regret == 0 && !hasBest) || (ample && (near || regret < BY_FAR * bestRegret[index]))) {
                hasBest |= regret == 0;
                bestRegret[index] = regret;
                addArc(cell, jobs[index], costHere[index]);
            }
        }
        return inWindow;
    }

    private void addArc(int cell, int job, double cost) {
        arcJob[arcs] = job;
        arcTarget[arcs] = target(cell, job);
        arcCost[arcs++] = cost;
    }

    private double cost(int cell, int job) {
        return problem.cost(job, cell * grid.step() + problem.duration[job]);
    }

    private int target(int cell, int job) {
        return Math.min(grid.cells(), cell + length[job]);
    }

    private void reserve(int more) {
        if (arcs + more > arcJob.length) {
            int capacity = Math.max((arcs + more) / 4 * 5 + 4, Math.min(MAX_ARCS, 2 * ARCS_PER_CELL * grid.cells()));
            arcJob = Arrays.copyOf(arcJob, capacity);
            arcTarget = Arrays.copyOf(arcTarget, capacity);
            arcCost = Arrays.copyOf(arcCost, capacity);
        }
    }

    @Override
    public double solve(double[] value, int[] runs, Budget budget) {
        int arc = 0;
        double best = 0;
        for (int cell = grid.cells() - 1; cell >= 0; cell--) {
            for (int end = arcsEnd[cell]; arc < end; arc++) {
                double total = through(arc, value);
                // Faster than Math.min, which has to mind NaN and the sign of zero.
                best = total < best ? total : best;
            }
            toGo[cell] = best;
        }
        budget.spend(2L * arcs + 3L * grid.cells());
        Arrays.fill(runs, 0);
        for (int cell = 0; cell < grid.cells(); ) {
            int taken = arcsEnd[cell + 1];
            while (taken < arcsEnd[cell] && through(taken, value) > toGo[cell]) {
                taken++;
            }
            if (taken < arcsEnd[cell]) {
                runs[arcJob[taken]]++;
                cell = arcTarget[taken];
            } else {
                cell++;
            }
        }
        return toGo[0];
    }

    private double through(int arc, double[] value) {
        return arcCost[arc] - value[arcJob[arc]] + toGo[arcTarget[arc]];
    }

    /** What the last shortest paths imply that time is worth. */
    PriceCurve curve() {
        double[] paid = new double[toGo.length];
        Arrays.setAll(paid, cell -> toGo[cell] - toGo[0]);
        PriceCurve curve = new PriceCurve(grid, paid);
        return grid.exact() ? curve : curve.smoothed(SMOOTHING_CELLS);
    }
}
