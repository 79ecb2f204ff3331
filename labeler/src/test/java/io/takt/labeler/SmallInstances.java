package io.takt.labeler;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.generate.PaperCase;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Instances small enough to try every order of. */
public final class SmallInstances {
    /** Long enough never to be reached on a loaded machine. */
    public static final Duration PLENTY = Duration.ofMinutes(2);

    private SmallInstances() {}

    /** The 17 cases, which cover the paper's nine problems, and the varied family. */
    public static Stream<Source> sources() {
        return Stream.concat(PaperCase.all().stream().map(Source::of), Stream.of(Source.VARIED));
    }

    public static List<Instance> of(Source source, int count) {
        return IntStream.range(0, source == Source.VARIED ? 8 * count : count)
                .mapToObj(seed -> source.generate(7, new Recipe(5, PLENTY, 0, true, true), seed))
                .toList();
    }

    public static Schedule bruteForce(Instance instance) {
        int[] order = IntStream.range(0, instance.size()).toArray();
        int[] best = order.clone();
        permute(instance, order, 0, 0, 0, best, Double.POSITIVE_INFINITY);
        return Schedule.of(instance, best);
    }

    private static double permute(
            Instance instance, int[] order, int fixed, double free, double cost, int[] best, double least) {
        if (fixed == order.length && cost < least) {
            System.arraycopy(order, 0, best, 0, fixed);
            return cost;
        }
        for (int next = fixed; next < order.length; next++) {
            swap(order, fixed, next);
            Job job = instance.job(order[fixed]);
            double end = Math.max(free, job.release()) + job.duration();
            least = permute(instance, order, fixed + 1, end, cost + job.cost().at(end), best, least);
            swap(order, fixed, next);
        }
        return least;
    }

    private static void swap(int[] order, int a, int b) {
        int held = order[a];
        order[a] = order[b];
        order[b] = held;
    }
}
