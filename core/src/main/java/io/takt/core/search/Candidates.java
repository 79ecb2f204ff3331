package io.takt.core.search;

import java.util.Arrays;

/** The jobs that are worth trying next in one layer of the beam, with what each stands to lose by waiting. */
final class Candidates {
    private static final int MAX_TABLE_BLOCKS = 64;

    final int[] jobs;
    int count;

    /** The candidates that have some unavoidable regret within the layer's time; they come first in {@link #jobs}. */
    int pressing;

    private final Problem problem;
    private final Prices prices;
    private final int[] step;

    /** No block before this one is within the margin for the job, so most layers can pass over it at a glance. */
    private final int[] wakesAt;

    private float[] unavoidable = new float[0];
    private final double blocksPerUnit;
    private int firstBlock;
    private int blocks;
    private boolean realistic;

    Candidates(Problem problem, Prices prices) {
        this.problem = problem;
        this.prices = prices;
        // Rounds down, so that a job is never charged for a later block.
        blocksPerUnit =
                (1 - Problem.ROUNDING) / (prices.grid().step() * prices.grid().block());
        jobs = new int[problem.size];
        step = new int[problem.size];
        wakesAt = Arrays.stream(prices.profiles())
                .mapToInt(profile -> profile.firstBlockWithin(prices.margin()))
                .toArray();
    }

    /**
     * Lists every job not in {@code done} that could start between the two times with at most the given regret, and
     * every job that is overdue.
     */
    void gather(long[] done, double from, double to, double maxRegret) {
        Grid grid = prices.grid();
        firstBlock = grid.blockOf(from);
        int lastBlock = grid.blockOf(to);
        blocks = Math.min(MAX_TABLE_BLOCKS, grid.blockOf(to + 2 * problem.meanDuration) - firstBlock + 1);
        int awakeBy = maxRegret > prices.margin() ? Integer.MAX_VALUE : lastBlock;
        count = 0;
        pressing = 0;
        for (int word = 0; word < done.length; word++) {
            for (long open = ~done[word]; open != 0; open &= open - 1) {
                int job = word << 6 | Long.numberOfTrailingZeros(open);
                if (wakesAt[job] <= awakeBy && problem.release[job] <= to) {
                    consider(job, lastBlock, maxRegret);
                }
            }
        }
        tabulate();
    }

    private void consider(int job, int lastBlock, double maxRegret) {
        Profile profile = prices.profiles()[job];
        step[job] = profile.stepOf(firstBlock, step[job]);
        if (profile.unavoidable[profile.stepOf(firstBlock + blocks - 1, step[job])] > 0) {
            jobs[count++] = jobs[pressing];
            jobs[pressing++] = job;
            return;
        }
        for (int at = profile.stepOf(lastBlock, step[job]); at >= step[job]; at--) {
            if (profile.regret[at] <= maxRegret) {
                jobs[count++] = job;
                return;
            }
        }
    }

    /**
     * From now on, waiting is charged a realistic regret instead of a safe one. With the safe one, which lags behind
     * the truth, putting off an overdue job always looks cheaper than running it.
     */
    void beRealistic() {
        realistic = true;
    }

    private void tabulate() {
        if (unavoidable.length < pressing * blocks) {
            unavoidable = new float[2 * pressing * blocks];
        }
        for (int index = 0; index < pressing; index++) {
            Profile profile = prices.profiles()[jobs[index]];
            int at = step[jobs[index]];
            for (int block = 0; block < blocks; block++) {
                at = profile.stepOf(firstBlock + block, at);
                float regret = profile.unavoidable[at];
                if (realistic && regret > prices.margin()) {
                    regret = Math.max(regret, regretAt(jobs[index], firstBlock + block));
                }
                unavoidable[block * pressing + index] = regret;
            }
        }
    }

    private float regretAt(int job, int block) {
        double start =
                problem.start(job, block * prices.grid().block() * prices.grid().step());
        return (float) prices.regret(problem, job, start);
    }

    /** Where the table for the time begins; pass it to {@link #unavoidable}. */
    int row(double time) {
        return Math.min(blocks - 1, Math.max(0, (int) (time * blocksPerUnit) - firstBlock)) * pressing;
    }

    float unavoidable(int row, int index) {
        return unavoidable[row + index];
    }
}
