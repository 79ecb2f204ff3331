package io.takt.core.search;

import io.takt.core.Schedule;
import io.takt.core.Solution;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The best order and the best bound so far, shared by all threads of one solve. */
final class Incumbent {
    private static final long MIN_NANOS_BETWEEN_REPORTS = 20_000_000;

    private final Problem problem;
    private final long began;
    private final Consumer<Solution> listener;
    private final Map<String, Solution.Stage> stages = new LinkedHashMap<>();
    private int[] order = new int[0];
    private double cost = Double.POSITIVE_INFINITY;
    private double bound;
    private int @Nullable [] rough;
    private long nextReport;
    private boolean unreported;
    private volatile boolean proven;

    Incumbent(Problem problem, long began, Consumer<Solution> listener) {
        this.problem = problem;
        this.began = began;
        this.listener = listener;
        // No job can do better than to run as soon as it is released.
        for (int job = 0; job < problem.size; job++) {
            bound += problem.leastCost(job);
        }
    }

    /** The order must not be changed afterwards. */
    void offer(String stage, int[] candidate) {
        double candidateCost = problem.cost(candidate);
        synchronized (this) {
            Solution.Stage before = stages.get(stage);
            if (before == null || candidateCost < before.cost()) {
                stages.put(stage, new Solution.Stage(stage, candidateCost, elapsed()));
            }
            if (candidateCost <= cost) {
                unreported |= candidateCost < cost;
                order = candidate;
                cost = candidateCost;
                proven = bound >= problem.proofLevel(cost);
            }
        }
    }

    /** Offers an order that no search has worked on. It may yet beat a polished one, so the latest is kept for that. */
    void offerRough(String stage, int[] candidate) {
        offer(stage, candidate);
        synchronized (this) {
            rough = candidate;
        }
    }

    synchronized int @Nullable [] takeRough() {
        int[] taken = rough;
        rough = null;
        return taken;
    }

    synchronized void raiseBound(double lowerBound) {
        if (lowerBound > bound) {
            bound = lowerBound;
            proven = bound >= problem.proofLevel(cost);
        }
    }

    /** Tells the listener of a better order, unless it heard of one a moment ago. */
    synchronized void report() {
        long now = System.nanoTime() - began;
        if (unreported && now >= nextReport) {
            listener.accept(solution());
            unreported = false;
            nextReport = now + Math.max(MIN_NANOS_BETWEEN_REPORTS, 20 * (System.nanoTime() - began - now));
        }
    }

    boolean proven() {
        return proven;
    }

    synchronized int[] order() {
        return order;
    }

    synchronized double cost() {
        return cost;
    }

    synchronized double bound() {
        return bound;
    }

    synchronized double gapPerJob() {
        return Math.max(0, cost - bound) / problem.size;
    }

    synchronized Solution solution() {
        Schedule schedule = Schedule.of(problem.instance, order);
        double lowerBound = proven ? schedule.cost() : Math.min(bound, schedule.cost());
        return new Solution(schedule, OptionalDouble.of(lowerBound), List.copyOf(stages.values()), elapsed());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }
}
