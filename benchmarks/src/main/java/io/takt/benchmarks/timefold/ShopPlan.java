package io.takt.benchmarks.timefold;

import ai.timefold.solver.core.api.domain.solution.PlanningEntityCollectionProperty;
import ai.timefold.solver.core.api.domain.solution.PlanningScore;
import ai.timefold.solver.core.api.domain.solution.PlanningSolution;
import ai.timefold.solver.core.api.score.buildin.hardsoftlong.HardSoftLongScore;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The planning solution. Timefold clones it and its entities field by field, so none is final. */
@PlanningSolution
public final class ShopPlan {
    @PlanningEntityCollectionProperty
    List<Workstation> stations = new ArrayList<>();

    @PlanningEntityCollectionProperty
    List<Step> steps = new ArrayList<>();

    @PlanningScore
    @Nullable
    HardSoftLongScore score;

    static ShopPlan of(ShopSchedule start) {
        Shop shop = start.shop();
        List<@Nullable String> families =
                shop.jobs().stream().map(ShopJob::family).distinct().toList();
        ShopPlan plan = new ShopPlan();
        for (ShopJob job : shop.jobs()) {
            Step step = new Step();
            step.index = plan.steps.size();
            step.family = families.indexOf(job.family());
            step.release = job.release();
            step.cost = job.cost();
            plan.steps.add(step);
        }
        for (Step step : plan.steps) {
            Arrays.stream(shop.predecessors(step.index))
                    .mapToObj(plan.steps::get)
                    .forEach(step.predecessors::add);
        }
        for (ShopMachine machine : shop.machines()) {
            Workstation station = plan.station(shop, machine, families);
            start.slotsOn(machine.name())
                    .forEach(slot -> station.steps.add(
                            plan.steps.get(shop.indexOfJob(slot.job().id()))));
            plan.stations.add(station);
        }
        return plan;
    }

    ShopSchedule schedule(Shop shop) {
        Map<String, List<String>> orders = new HashMap<>();
        for (Workstation station : stations) {
            orders.put(
                    station.name,
                    station.steps.stream()
                            .map(step -> shop.jobs().get(step.index).id())
                            .toList());
        }
        return ShopSchedule.of(shop, orders);
    }

    private Workstation station(Shop shop, ShopMachine machine, List<@Nullable String> families) {
        Workstation station = new Workstation();
        station.name = machine.name();
        station.durations = shop.jobs().stream()
                .mapToDouble(job -> job.durations().getOrDefault(machine.name(), Double.POSITIVE_INFINITY))
                .toArray();
        steps.stream()
                .filter(step -> Double.isFinite(station.durations[step.index]))
                .forEach(station.eligible::add);
        station.changeovers = new double[families.size() + 1][families.size()];
        for (int from = 0; from <= families.size(); from++) {
            String last = from < families.size() ? families.get(from) : machine.lastFamily();
            for (int to = 0; to < families.size(); to++) {
                station.changeovers[from][to] = shop.changeoversOf(machine).between(last, families.get(to));
            }
        }
        return station;
    }
}
