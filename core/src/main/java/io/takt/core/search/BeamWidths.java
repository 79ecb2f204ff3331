package io.takt.core.search;

import java.util.Arrays;

/** Spends a beam's width where a good order still has regret, for that is where a better one can be found. */
final class BeamWidths {
    /** Regret is caused by choices made some layers earlier, and fades by this factor for each. */
    private static final double FADING = 0.92;

    private static final double MIN_SHARE = 0.3;
    private static final double MAX_SHARE = 12;

    /** On few jobs the beam is after a proof, which needs its width in the middle layers. */
    private static final int EVEN_UP_TO = 64;

    private BeamWidths() {}

    static int[] of(Problem problem, Prices prices, int[] order, int meanWidth) {
        double[] need = new double[problem.size];
        double free = 0;
        double behind = 0;
        for (int position = 0; position < problem.size; position++) {
            int job = order[position];
            double start = problem.start(job, free);
            double idling = prices.curve().until(start) - prices.curve().until(free);
            behind = FADING * behind + Math.max(0, prices.regret(problem, job, start) + idling);
            need[position] = behind;
            free = start + problem.duration[job];
        }
        for (int position = problem.size - 2; position >= 0; position--) {
            need[position] += FADING * need[position + 1];
        }
        double mean = Arrays.stream(need).average().orElse(0);
        boolean even = problem.size <= EVEN_UP_TO || !(mean > 0);
        return Arrays.stream(need)
                .map(each -> even ? 1 : Math.max(MIN_SHARE, Math.min(MAX_SHARE, each / mean)))
                .mapToInt(share -> (int) Math.ceil(share * meanWidth))
                .toArray();
    }
}
