package io.takt.core.shop.search;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Suggests jobs that a job could follow with a short changeover. Moves drawn blindly nearly always add a long one. */
final class QuickChangeovers {
    private static final int FAMILIES_KEPT = 12;

    private final ShopTables tables;
    private final int[][] jobsOfFamily;

    /** For each family, those that change to it soonest on the first machine of its first job. Found on first use. */
    private final int[][] quickest;

    QuickChangeovers(ShopTables tables) {
        this.tables = tables;
        Map<Integer, List<Integer>> byFamily =
                IntStream.range(0, tables.jobs).boxed().collect(Collectors.groupingBy(job -> tables.family[job]));
        jobsOfFamily = IntStream.rangeClosed(
                        0, Arrays.stream(tables.family).max().orElse(0))
                .mapToObj(family -> byFamily.getOrDefault(family, List.of()).stream()
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new);
        quickest = new int[jobsOfFamily.length][0];
    }

    /** It may be the job itself. */
    int before(int job, Dice dice) {
        int family = tables.family[job];
        if (quickest[family].length == 0) {
            quickest[family] = rank(jobsOfFamily[family][0]);
        }
        int[] jobs = jobsOfFamily[quickest[family][dice.below(quickest[family].length)]];
        return jobs[dice.below(jobs.length)];
    }

    private int[] rank(int job) {
        return IntStream.range(0, jobsOfFamily.length)
                .filter(family -> jobsOfFamily[family].length > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        family -> tables.setup(job, tables.choices[job][0], jobsOfFamily[family][0])))
                .limit(Math.min(FAMILIES_KEPT, 1 + jobsOfFamily.length / 4))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
