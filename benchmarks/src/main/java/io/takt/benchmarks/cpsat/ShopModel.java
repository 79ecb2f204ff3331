package io.takt.benchmarks.cpsat;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CircuitConstraint;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.IntervalVar;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import io.takt.cli.bench.internal.CpSatCosts;
import io.takt.cli.bench.internal.Ticks;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/**
 * A shop as CP-SAT's examples for flexible job shops and setup times model it: an optional interval for each job and
 * machine, no overlap on a machine, a circuit through a machine's jobs if it has changeovers, and a hint for every
 * variable.
 */
final class ShopModel {
    private final CpModel model = new CpModel();
    private final Shop shop;
    private final Ticks ticks;
    private final long horizon;
    private final Times[] times;
    private final Map<String, List<Choice>> choices = new HashMap<>();

    /** A job's variables, with the earliest that it can end and where the hint has it end. */
    private record Times(IntVar start, IntVar end, long earliestEnd, long hintedEnd) {}

    private record Choice(int job, Literal taken, IntervalVar interval) {}

    ShopModel(ShopSchedule hint) {
        shop = hint.shop();
        ticks = Ticks.fitting(
                shop.jobs().stream().flatMapToDouble(ShopModel::durations).toArray(),
                DoubleStream.concat(shop.jobs().stream().mapToDouble(ShopJob::release), changeovers()));
        long longestChangeover = ticks.of(changeovers().max().orElse(0));
        horizon = ticks.of(
                        shop.jobs().stream().mapToDouble(ShopJob::release).max().orElse(0))
                + shop.jobs().stream()
                        .mapToLong(job -> ticks.of(durations(job).max().orElseThrow()) + longestChangeover)
                        .sum();
        times = new Times[shop.jobs().size()];
        CpSatCosts costs = new CpSatCosts(model, ticks, horizon);
        Map<String, Long> free = new HashMap<>();
        for (ShopSlot slot : hint.slots()) {
            Times added = addJob(slot, free.getOrDefault(slot.machine(), 0L) + ticks.of(slot.setup()));
            free.put(slot.machine(), added.hintedEnd());
            costs.add(
                    slot.job().id(),
                    slot.job().cost(),
                    new CpSatCosts.End(added.end(), added.earliestEnd(), added.hintedEnd()));
        }
        for (ShopMachine machine : shop.machines()) {
            model.addNoOverlap(choicesOn(machine).stream().map(Choice::interval).toList());
            if (!shop.changeoversOf(machine).times().isEmpty()) {
                addCircuit(machine, hint.slotsOn(machine.name()));
            }
        }
        costs.minimize();
    }

    CpModel model() {
        return model;
    }

    ShopSchedule schedule(CpSolver solver) {
        Map<String, List<String>> orders = new HashMap<>();
        for (ShopMachine machine : shop.machines()) {
            // Stable, and the choices are in the hint's order, so steps that take no time keep their routing.
            List<String> ids = choicesOn(machine).stream()
                    .filter(choice -> solver.booleanValue(choice.taken()))
                    .map(Choice::job)
                    .sorted(Comparator.comparingLong(
                            job -> solver.value(times[job].start()) + solver.value(times[job].end())))
                    .map(job -> shop.jobs().get(job).id())
                    .toList();
            orders.put(machine.name(), ids);
        }
        return ShopSchedule.of(shop, orders);
    }

    private Times addJob(ShopSlot hint, long setUp) {
        ShopJob job = hint.job();
        int index = shop.indexOfJob(job.id());
        long earliest = ticks.of(job.release());
        long hinted = Math.max(earliest, setUp);
        for (int earlier : shop.predecessors(index)) {
            earliest = Math.max(earliest, times[earlier].earliestEnd());
            hinted = Math.max(hinted, times[earlier].hintedEnd());
        }
        long earliestEnd = earliest + ticks.of(durations(job).min().orElseThrow());
        long hintedEnd = hinted + ticks.of(requireNonNull(job.durations().get(hint.machine())));
        IntVar start = model.newIntVar(earliest, horizon, "");
        IntVar end = model.newIntVar(earliestEnd, horizon, "");
        model.addHint(start, hinted);
        model.addHint(end, hintedEnd);
        for (int earlier : shop.predecessors(index)) {
            model.addGreaterOrEqual(start, times[earlier].end());
        }
        times[index] = new Times(start, end, earliestEnd, hintedEnd);
        addChoices(index, hint.machine());
        return times[index];
    }

    private void addChoices(int job, String hinted) {
        List<Literal> options = new ArrayList<>();
        LinearExprBuilder end = LinearExpr.newBuilder().add(times[job].start());
        shop.jobs().get(job).durations().forEach((machine, duration) -> {
            BoolVar taken = hinted(machine.equals(hinted));
            options.add(taken);
            end.addTerm(taken, ticks.of(duration));
            IntervalVar interval =
                    model.newOptionalFixedSizeIntervalVar(times[job].start(), ticks.of(duration), taken, "");
            choices.computeIfAbsent(machine, name -> new ArrayList<>()).add(new Choice(job, taken, interval));
        });
        model.addExactlyOne(options);
        model.addEquality(times[job].end(), end);
    }

    /** Node 0 is the idle machine, and a job that runs elsewhere loops on itself. */
    private void addCircuit(ShopMachine machine, List<ShopSlot> hint) {
        Changeovers table = shop.changeoversOf(machine);
        List<Choice> nodes = choicesOn(machine);
        List<Integer> hinted =
                hint.stream().map(slot -> shop.indexOfJob(slot.job().id())).toList();
        CircuitConstraint circuit = model.addCircuit();
        circuit.addArc(0, 0, hinted(hinted.isEmpty()));
        for (int to = 1; to <= nodes.size(); to++) {
            int job = nodes.get(to - 1).job();
            int place = hinted.indexOf(job);
            String family = shop.jobs().get(job).family();
            circuit.addArc(to, to, nodes.get(to - 1).taken().not());
            circuit.addArc(to, 0, hinted(place >= 0 && place == hinted.size() - 1));
            BoolVar first = hinted(place == 0);
            circuit.addArc(0, to, first);
            model.addGreaterOrEqual(times[job].start(), ticks.of(table.between(machine.lastFamily(), family)))
                    .onlyEnforceIf(first);
            for (int from = 1; from <= nodes.size(); from++) {
                int previous = nodes.get(from - 1).job();
                if (from != to) {
                    BoolVar follows = hinted(place > 0 && hinted.get(place - 1) == previous);
                    long setup =
                            ticks.of(table.between(shop.jobs().get(previous).family(), family));
                    circuit.addArc(from, to, follows);
                    model.addGreaterOrEqual(times[job].start(), LinearExpr.affine(times[previous].end(), 1, setup))
                            .onlyEnforceIf(follows);
                }
            }
        }
    }

    private BoolVar hinted(boolean value) {
        BoolVar variable = model.newBoolVar("");
        model.addHint(variable, value);
        return variable;
    }

    private List<Choice> choicesOn(ShopMachine machine) {
        return choices.getOrDefault(machine.name(), List.of());
    }

    private DoubleStream changeovers() {
        return shop.machines().stream()
                .map(shop::changeoversOf)
                .distinct()
                .flatMap(table -> table.times().values().stream())
                .flatMapToDouble(row -> row.values().stream().mapToDouble(Double::doubleValue));
    }

    private static DoubleStream durations(ShopJob job) {
        return job.durations().values().stream().mapToDouble(Double::doubleValue);
    }
}
