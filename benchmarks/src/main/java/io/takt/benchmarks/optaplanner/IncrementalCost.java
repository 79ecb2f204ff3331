package io.takt.benchmarks.optaplanner;

import io.takt.core.Job;
import java.util.List;
import org.optaplanner.core.api.score.buildin.simplelong.SimpleLongScore;
import org.optaplanner.core.api.score.calculator.IncrementalScoreCalculator;

/** OptaPlanner's fastest kind of scoring. A move is priced only from its first changed place until the times agree again. */
public final class IncrementalCost implements IncrementalScoreCalculator<Shop, SimpleLongScore> {
    private List<Task> order = List.of();
    private double pointsPerCost;

    /** What was last priced at each place: the task, its end and its points. */
    private Task[] priced = {};

    private double[] ends = {};
    private long[] points = {};
    private int size;
    private long total;

    @Override
    public void resetWorkingSolution(Shop shop) {
        order = shop.machine.tasks();
        pointsPerCost = shop.pointsPerCost;
        priced = new Task[shop.tasks.size()];
        ends = new double[priced.length];
        points = new long[priced.length];
        size = 0;
        total = 0;
        reprice(0, 0);
    }

    @Override
    public void afterListVariableChanged(Object machine, String variable, int fromIndex, int toIndex) {
        reprice(fromIndex, toIndex);
    }

    private void reprice(int from, int to) {
        int lastChanged = order.size() == size ? to : order.size();
        double free = from == 0 ? 0 : ends[from - 1];
        for (int place = from; place < order.size(); place++) {
            Task task = order.get(place);
            Job job = task.job();
            free = Math.max(free, job.release()) + job.duration();
            if (place < size && priced[place] == task && ends[place] == free) {
                if (place >= lastChanged) {
                    break;
                }
                continue;
            }
            total -= points[place];
            points[place] = (long) (job.cost().at(free) * pointsPerCost);
            total += points[place];
            priced[place] = task;
            ends[place] = free;
        }
        for (int place = order.size(); place < size; place++) {
            total -= points[place];
            points[place] = 0;
        }
        size = order.size();
    }

    @Override
    public SimpleLongScore calculateScore() {
        return SimpleLongScore.of(-total);
    }

    // The model has no basic variables, and its one entity stays.

    @Override
    public void beforeEntityAdded(Object entity) {}

    @Override
    public void afterEntityAdded(Object entity) {}

    @Override
    public void beforeVariableChanged(Object entity, String variable) {}

    @Override
    public void afterVariableChanged(Object entity, String variable) {}

    @Override
    public void beforeEntityRemoved(Object entity) {}

    @Override
    public void afterEntityRemoved(Object entity) {}
}
