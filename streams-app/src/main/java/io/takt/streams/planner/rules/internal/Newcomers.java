package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.stream.IntStream;

/** Sorts the jobs that need a place into the groups that get one together. */
final class Newcomers {
    private Newcomers() {}

    /**
     * Linked jobs stay together, each after its predecessors, and the earliest due come first.
     *
     * @param most beyond this many, groups are joined
     */
    static List<int[]> inGroups(Steps steps, Timetable placed, int most) {
        boolean[] seen = new boolean[steps.size];
        int[] waitsFor = new int[steps.size];
        List<int[]> groups = new ArrayList<>();
        for (int job = 0; job < steps.size; job++) {
            if (!placed.holds(job) && !seen[job]) {
                groups.add(sorted(steps, placed, linked(steps, placed, job, seen), waitsFor));
            }
        }
        IdentityHashMap<int[], Double> dues = new IdentityHashMap<>();
        groups.forEach(group -> dues.put(group, earliestDue(steps, group)));
        groups.sort(Comparator.comparingDouble(group -> requireNonNull(dues.get(group))));
        int parts = Math.min(most, groups.size());
        return IntStream.range(0, parts)
                .mapToObj(part ->
                        groups.subList(part * groups.size() / parts, (part + 1) * groups.size() / parts).stream()
                                .flatMapToInt(Arrays::stream)
                                .toArray())
                .toList();
    }

    private static double earliestDue(Steps steps, int[] jobs) {
        double due = StandardCost.NO_DUE;
        for (int job : jobs) {
            due = Math.min(due, ((StandardCost) steps.priced[job].cost()).due());
        }
        return due;
    }

    private static List<Integer> linked(Steps steps, Timetable placed, int from, boolean[] seen) {
        List<Integer> found = new ArrayList<>(List.of(from));
        seen[from] = true;
        for (int index = 0; index < found.size(); index++) {
            int job = found.get(index);
            for (int[] others : List.of(steps.predecessors[job], steps.successors[job])) {
                for (int other : others) {
                    if (!placed.holds(other) && !seen[other]) {
                        seen[other] = true;
                        found.add(other);
                    }
                }
            }
        }
        return found;
    }

    private static int[] sorted(Steps steps, Timetable placed, List<Integer> jobs, int[] waitsFor) {
        int[] sorted = new int[jobs.size()];
        int count = 0;
        for (int job : jobs) {
            waitsFor[job] = (int) Arrays.stream(steps.predecessors[job])
                    .filter(other -> !placed.holds(other))
                    .count();
            if (waitsFor[job] == 0) {
                sorted[count++] = job;
            }
        }
        for (int index = 0; index < count; index++) {
            for (int later : steps.successors[sorted[index]]) {
                if (--waitsFor[later] == 0) {
                    sorted[count++] = later;
                }
            }
        }
        return sorted;
    }
}
