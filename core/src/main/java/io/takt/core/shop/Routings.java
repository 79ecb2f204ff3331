package io.takt.core.shop;

import io.takt.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Which jobs wait for which, checked for unknown ids and circles. */
final class Routings {
    private static final int NAMED_IN_A_CIRCLE = 10;

    final int[][] predecessors;
    final int[] order;

    Routings(List<ShopJob> jobs, Map<String, Integer> indexes) {
        predecessors = new int[jobs.size()][];
        for (int index = 0; index < jobs.size(); index++) {
            ShopJob job = jobs.get(index);
            int[] known = job.after().stream()
                    .mapToInt(id -> indexOf(id, job, indexes))
                    .toArray();
            predecessors[index] = job.isRunning() ? new int[0] : known;
        }
        order = sorted(jobs);
    }

    private static int indexOf(String id, ShopJob follower, Map<String, Integer> indexes) {
        Integer index = indexes.get(id);
        if (index == null) {
            throw new InvalidInputException("job " + follower.id() + " is after " + id
                    + ", but no job has that id; add it, or take it out of after");
        }
        return index;
    }

    /** Depth first, on a stack of its own, as a routing may be longer than Java's is deep. */
    private int[] sorted(List<ShopJob> jobs) {
        int[] sorted = new int[jobs.size()];
        int[] path = new int[jobs.size()];
        int[] followed = new int[jobs.size()];
        boolean[] onPath = new boolean[jobs.size()];
        boolean[] placed = new boolean[jobs.size()];
        int count = 0;
        for (int root = 0; root < jobs.size(); root++) {
            path[0] = root;
            for (int depth = placed[root] ? -1 : 0; depth >= 0; ) {
                int job = path[depth];
                onPath[job] = followed[job] < predecessors[job].length;
                if (!onPath[job]) {
                    placed[job] = true;
                    sorted[count++] = job;
                    depth--;
                    continue;
                }
                int earlier = predecessors[job][followed[job]++];
                if (onPath[earlier]) {
                    throw circle(jobs, Arrays.copyOf(path, depth + 1), earlier);
                } else if (!placed[earlier]) {
                    path[++depth] = earlier;
                }
            }
        }
        return sorted;
    }

    private static InvalidInputException circle(List<ShopJob> jobs, int[] path, int first) {
        List<String> ids = Arrays.stream(path)
                .dropWhile(job -> job != first)
                .mapToObj(job -> jobs.get(job).id())
                .toList();
        String named = String.join(" is after ", ids.subList(0, Math.min(ids.size(), NAMED_IN_A_CIRCLE)));
        return new InvalidInputException("jobs wait for each other in a circle: " + named
                + (ids.size() > NAMED_IN_A_CIRCLE ? " is after ..." : "") + " is after " + ids.get(0)
                + "; remove one of these links");
    }
}
