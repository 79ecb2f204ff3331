package io.takt.benchmarks.optaplanner;

import io.takt.cli.bench.Rival;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import org.optaplanner.core.api.solver.Solver;
import org.optaplanner.core.api.solver.SolverFactory;
import org.optaplanner.core.config.solver.SolverConfig;

/** OptaPlanner with a list variable, incremental scoring and the phases of {@code solver.xml}. */
public final class OptaPlannerRival implements Rival {
    private static final String CONFIG = "io/takt/benchmarks/optaplanner/solver.xml";

    /** The score of the worst conceivable plan: as fine as a double, and far from overflowing a long. */
    private static final double MAX_POINTS = 1e17;

    @Override
    public String name() {
        return "optaplanner";
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        return solve(instance, options, config(options));
    }

    static SolverConfig config(SolveOptions options) {
        // As its AUTO setting does. On two cores, two move threads did no better than none.
        int moveThreads = options.threads() - 2;
        return SolverConfig.createFromXmlResource(CONFIG)
                .withMoveThreadCount(moveThreads > 1 ? Integer.toString(moveThreads) : "NONE")
                .withRandomSeed(options.seed())
                .withTerminationSpentLimit(
                        Duration.ofMillis(Math.max(1, options.timeLimit().toMillis())));
    }

    Solution solve(Instance instance, SolveOptions options, SolverConfig config) {
        // Reading the configuration is not charged to the solver.
        Solver<Shop> solver = SolverFactory.<Shop>create(config).buildSolver();
        long began = System.nanoTime();
        Shop shop = shop(instance, options);
        Shop solved = instance.size() > 1 ? solver.solve(shop) : shop;
        // If time ran out during construction, the tasks that are left go last.
        Set<Task> order = new LinkedHashSet<>(solved.machine.tasks());
        order.addAll(shop.tasks);
        Schedule best =
                Schedule.of(instance, order.stream().mapToInt(Task::index).toArray());
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        return new Solution(
                best, OptionalDouble.empty(), List.of(new Solution.Stage(name(), best.cost(), elapsed)), elapsed);
    }

    private static Shop shop(Instance instance, SolveOptions options) {
        int[] first = options.start().map(Schedule::order).orElseGet(() -> byRelease(instance));
        Shop shop = new Shop();
        for (int rank = 0; rank < first.length; rank++) {
            shop.tasks.add(new Task(first[rank], instance.job(first[rank]), rank));
        }
        if (options.start().isPresent()) {
            shop.machine.tasks().addAll(shop.tasks);
        }
        double worst = instance.jobs().stream()
                .mapToDouble(job -> Math.abs(job.cost().at(instance.horizon())))
                .sum();
        shop.pointsPerCost = worst > 0 ? MAX_POINTS / worst : 1;
        return shop;
    }

    private static int[] byRelease(Instance instance) {
        return IntStream.range(0, instance.size())
                .boxed()
                .sorted(Comparator.comparingDouble(job -> instance.job(job).release()))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
