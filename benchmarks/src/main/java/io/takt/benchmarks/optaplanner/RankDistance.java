package io.takt.benchmarks.optaplanner;

import org.optaplanner.core.impl.heuristic.selector.common.nearby.NearbyDistanceMeter;

/** For nearby selection: how far apart two tasks were in the first order. The machine stands for the front of its list. */
public final class RankDistance implements NearbyDistanceMeter<Task, Object> {
    @Override
    public double getNearbyDistance(Task origin, Object destination) {
        return Math.abs(origin.rank() - (destination instanceof Task task ? task.rank() : -1));
    }
}
