package io.takt.umsnn;

import io.takt.core.Cost;
import io.takt.core.Instance;
import io.takt.core.Job;
import java.util.Arrays;

/**
 * An instance of at least one job as arrays, with the axis that the network measures time on: the <em>progress</em>,
 * from 0 to 1, of a machine that never idles while a job waits. That frees the network from units and horizons, and
 * no window is wasted on a night in which nothing is released.
 */
final class Jobs {
    final int size;
    final double[] duration;
    final double[] release;
    final Cost[] cost;
    final int[] byRelease;
    final double work;

    /** When each stretch of work without a pause begins, and the progress made by then. */
    private final double[] stretchTime;

    private final double[] stretchProgress;

    Jobs(Instance instance) {
        size = instance.size();
        duration = new double[size];
        release = new double[size];
        cost = new Cost[size];
        double total = 0;
        for (int index = 0; index < size; index++) {
            Job job = instance.job(index);
            duration[index] = job.duration();
            release[index] = job.release();
            cost[index] = job.cost();
            total += job.duration();
        }
        work = total;
        byRelease = Ranks.ascending(release);
        double[] times = new double[size];
        double[] progress = new double[size];
        int stretches = 0;
        double free = Double.NEGATIVE_INFINITY;
        double done = 0;
        for (int job : byRelease) {
            if (release[job] > free) {
                free = release[job];
                times[stretches] = free;
                progress[stretches++] = done / work;
            }
            free += duration[job];
            done += duration[job];
        }
        stretchTime = Arrays.copyOf(times, stretches);
        stretchProgress = Arrays.copyOf(progress, stretches);
    }

    double meanDuration() {
        return work / size;
    }

    /** Whether some job is released after the first. */
    boolean staggered() {
        return release[byRelease[size - 1]] > release[byRelease[0]];
    }

    double costOfStart(int job, double start) {
        return cost[job].at(start + duration[job]);
    }

    double timeAt(double progress) {
        int stretch = lastNotAbove(stretchProgress, progress);
        return stretchTime[stretch] + (progress - stretchProgress[stretch]) * work;
    }

    double progressAt(double time) {
        int stretch = lastNotAbove(stretchTime, time);
        double end = stretch + 1 < stretchTime.length ? stretchProgress[stretch + 1] : 1;
        return Math.max(0, Math.min(end, stretchProgress[stretch] + (time - stretchTime[stretch]) / work));
    }

    private static int lastNotAbove(double[] rising, double value) {
        int found = Arrays.binarySearch(rising, value);
        return found >= 0 ? found : Math.max(0, -found - 2);
    }
}
