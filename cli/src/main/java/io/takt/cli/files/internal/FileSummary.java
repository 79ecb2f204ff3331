package io.takt.cli.files.internal;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.output.internal.Counts;
import io.takt.core.StandardCost;
import io.takt.core.shop.ShopJob;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The orders, steps and machines of a file, counted. */
final class FileSummary {
    /** @param ownWork of the steps that have no other machine */
    record Load(int steps, double ownWork) {}

    private final Map<String, Load> machines = new LinkedHashMap<>();
    private final Set<String> families = new HashSet<>();
    private final TimeAxis axis;
    private final int parts;
    private int orders;
    private int steps;
    private int withChoice;
    private int waiting;
    private int withDue;

    FileSummary(List<Plannable> all) {
        axis = all.get(0).axis();
        parts = all.size();
        for (Plannable part : all) {
            if (part instanceof Problem problem) {
                orders += problem.listed().size();
                problem.listed()
                        .jobs()
                        .forEach(job -> add(ShopJob.of(job.id(), job.duration(), part.machine())
                                .withCost(job.cost())));
            } else if (part instanceof ShopProblem shop) {
                List<ShopJob> jobs = shop.shop().jobs();
                jobs.stream()
                        .filter(job -> !shop.notes().orderEnds().contains(job.id()))
                        .forEach(this::add);
                withDue += (int) jobs.stream()
                        .filter(job -> shop.notes().orderEnds().contains(job.id()) && hasDue(job))
                        .count();
                orders += (int) jobs.stream()
                        .filter(job -> !shop.notes().orderEnds().contains(job.id()))
                        .map(job -> shop.notes().orders().get(job.id()))
                        .distinct()
                        .count();
            }
        }
    }

    Map<String, Load> machines() {
        return machines;
    }

    List<String> lines() {
        return List.of(
                Counts.of(orders, "order") + ", " + Counts.of(steps, "step") + ", "
                        + Counts.of(machines.size(), "machine")
                        + (parts > 1 ? ", planned in " + parts + " parts that nothing links" : ""),
                "Steps with a choice of machines: " + withChoice + "; with predecessors: " + waiting
                        + "; with a due date: " + withDue + ". Families: " + families.size() + ".",
                axis instanceof TimeAxis.Clock clock
                        ? "Work is in minutes, and the plan starts at "
                                + clock.origin().atZone(clock.zone()).toLocalDateTime() + " (" + clock.zone() + ")."
                        : "Times are plain numbers, from 0.");
    }

    private void add(ShopJob job) {
        steps++;
        withChoice += job.durations().size() > 1 ? 1 : 0;
        waiting += job.after().isEmpty() ? 0 : 1;
        withDue += hasDue(job) ? 1 : 0;
        Optional.ofNullable(job.family()).ifPresent(families::add);
        job.durations()
                .forEach((machine, duration) -> machines.merge(
                        machine,
                        new Load(1, job.durations().size() == 1 ? duration : 0),
                        (one, other) -> new Load(one.steps() + other.steps(), one.ownWork() + other.ownWork())));
    }

    private static boolean hasDue(ShopJob job) {
        return job.cost() instanceof StandardCost cost && cost.hasDue();
    }
}
