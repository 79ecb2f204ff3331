package io.takt.core.search;

/**
 * One job's regret along time, as a step function that is never above the truth. Step {@code i} runs from {@code
 * firstBlock[i]} to the next step. Promising blocks each have a step of their own.
 */
final class Profile {
    final int[] firstBlock;
    final float[] regret;

    /** The least regret from each step on: what a job that has not started by then can no longer avoid. */
    final float[] unavoidable;

    Profile(int[] firstBlock, float[] regret) {
        this.firstBlock = firstBlock;
        this.regret = regret;
        unavoidable = regret.clone();
        for (int step = regret.length - 2; step >= 0; step--) {
            unavoidable[step] = Math.min(regret[step], unavoidable[step + 1]);
        }
    }

    /** The step that holds the block, searching from a step near it. */
    int stepOf(int block, int near) {
        int step = near;
        while (step > 0 && firstBlock[step] > block) {
            step--;
        }
        while (step + 1 < firstBlock.length && firstBlock[step + 1] <= block) {
            step++;
        }
        return step;
    }

    int firstBlockWithin(double margin) {
        int step = 0;
        while (regret[step] > Math.max(margin, unavoidable[0])) {
            step++;
        }
        return firstBlock[step];
    }
}
