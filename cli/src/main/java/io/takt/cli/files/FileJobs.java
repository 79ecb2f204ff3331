package io.takt.cli.files;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.ShopNotes;
import io.takt.core.StandardCost;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Puts together the jobs of a file from all that was read about its rows. */
final class FileJobs {

    private final Columns columns;
    private final Work work;
    private final Families families;
    private final List<ShopJob> jobs = new ArrayList<>();
    private final Map<String, String> orders = new HashMap<>();
    private final Set<String> orderEnds = new HashSet<>();
    private final Map<String, String> centres;
    private final Map<String, List<String>> unlisted;

    /** By id: the rows, which are several for a job that has one for each machine, or an id that machines share. */
    private final Map<String, List<Placed>> rows = new HashMap<>();

    /** The fixed setups that are changeovers, by machine and family. */
    private final Map<List<String>, Double> fixedChangeovers = new HashMap<>();

    private final List<Integer> instant = new ArrayList<>();

    private record Placed(int row, Set<String> machines) {}

    FileJobs(
            Columns columns,
            JobIds ids,
            Routing routing,
            MachineChoices choices,
            Work work,
            Families families,
            List<StandardCost> costs) {
        this.columns = columns;
        this.work = work;
        this.families = families;
        centres = choices.centres();
        unlisted = ids.unlisted();
        Map<Integer, Map<String, Double>> durations = new HashMap<>();
        for (int row = 0; row < columns.size(); row++) {
            Map<String, Double> own = durations(row, ids.of(row), choices, families);
            rows.computeIfAbsent(ids.of(row), id -> new ArrayList<>(1)).add(new Placed(row, Set.copyOf(own.keySet())));
            durations.merge(ids.firstRow(row), own, (first, more) -> {
                first.putAll(more);
                return first;
            });
        }
        Set<Integer> holders =
                routing.sharedEnds().stream().map(end -> end.jobs().get(0)).collect(Collectors.toSet());
        ids.jobs().forEach(job -> {
            jobs.add(new ShopJob(
                    ids.of(job),
                    requireNonNull(durations.remove(job)),
                    work.timeline().release(job),
                    holders.contains(job) ? StandardCost.FREE : costs.get(job),
                    families.of(job, ids.of(job)).orElse(null),
                    routing.after(job).stream().map(ids::of).toList(),
                    columns.get(Field.UNBROKEN)
                            .map(column -> column.read(job, FileJobs::isYes))
                            .orElse(false),
                    Pin.NONE));
            if (!ids.orderOf(job).isEmpty()) {
                orders.put(ids.of(job), ids.orderOf(job));
            }
        });
        for (Routing.SharedEnd end : routing.sharedEnds()) {
            ShopJob marker = ShopJob.of("end of " + end.order(), 0, ShopNotes.NO_MACHINE)
                    .withPredecessors(end.jobs().stream().map(ids::of).toArray(String[]::new))
                    .withCost(costs.get(end.jobs().get(0)));
            jobs.add(marker);
            orderEnds.add(marker.id());
        }
    }

    /** The index of a job's row among those that are jobs. */
    int rowOf(String id, String machine) {
        return rows.getOrDefault(id, List.of()).stream()
                .filter(placed -> placed.machines().contains(machine))
                .findFirst()
                .orElseThrow()
                .row();
    }

    Shops shops(List<ChangeoverTable.Entry> entries, MachineTable table, Findings findings) {
        Set<String> ofJobs =
                jobs.stream().flatMap(job -> Stream.ofNullable(job.family())).collect(Collectors.toSet());
        ShopChangeovers changeovers = new ShopChangeovers(
                ofJobs, families::spelled, columns.jobs().shape().isJson());
        double never = entries.stream().anyMatch(entry -> entry.time().isEmpty())
                ? beyondAnyPlan(entries)
                : Double.POSITIVE_INFINITY;
        changeovers.addAll(entries, work.timeline(), never, findings);
        fixedChangeovers.forEach((key, time) -> changeovers.addFixed(key.get(0), key.get(1), time));
        changeovers.machines().stream()
                .filter(name -> !centres.containsKey(name) && !centres.containsValue(name))
                .findFirst()
                .ifPresent(
                        name -> findings.accept("no job is on machine " + name + ", so its changeovers are not used"));
        Map<String, String> lastFamilies = new HashMap<>();
        table.machines()
                .forEach(machine -> machine.lastFamily()
                        .ifPresent(family -> lastFamilies.put(machine.name(), families.spelled(family))));
        Function<String, ShopMachine> described = name -> {
            String centre = centres.getOrDefault(name, name);
            return name.equals(ShopNotes.NO_MACHINE)
                    ? ShopMachine.named(name).withChangeovers(Changeovers.NONE)
                    : new ShopMachine(
                            name,
                            null,
                            changeovers.ownOf(name, centre).orElse(null),
                            lastFamilies.getOrDefault(
                                    name,
                                    lastFamilies.getOrDefault(
                                            centre, changeovers.idle().orElse(null))));
        };
        if (!instant.isEmpty()) {
            findings.accept("the job in " + columns.jobs().shape().line + " "
                    + columns.jobs().lines().get(instant.get(0)).number() + " takes no time"
                    + (instant.size() > 1 ? " (and " + (instant.size() - 1) + " more like it)" : ""));
        }
        Shops shops = new Shops(
                jobs, described, changeovers.shared(), new ShopNotes(orders, centres, orderEnds, never, unlisted));
        shops.checkSpellings(findings);
        return shops;
    }

    /** A milestone needs no machine. */
    private Map<String, Double> durations(int row, String id, MachineChoices choices, Families families) {
        List<MachineChoices.Choice> machines = choices.of(row);
        Map<String, Double> durations = new HashMap<>(2);
        if (machines.isEmpty()) {
            boolean takesNoTime = columns.has(Field.DURATION)
                    && Quantities.amount(columns.cell(Field.DURATION, row)).orElse(1) == 0;
            if (!takesNoTime) {
                throw choices.refuse(row, id);
            }
            durations.put(ShopNotes.NO_MACHINE, 0.0);
        }
        for (MachineChoices.Choice machine : machines) {
            durations.put(machine.name(), work.on(row, machine) + (families.setupIsChangeover() ? 0 : work.setup(row)));
            if (families.setupIsChangeover()) {
                fixedChangeovers.merge(
                        List.of(machine.name(), families.of(row, id).orElseThrow()), work.setup(row), Math::max);
            }
        }
        if (durations.containsValue(0.0)) {
            instant.add(row);
        }
        return durations;
    }

    /** A changeover this long makes every later job later than any plan without it would. */
    private double beyondAnyPlan(List<ChangeoverTable.Entry> entries) {
        double longest = entries.stream()
                .flatMapToDouble(entry -> ShopChangeovers.time(entry, work.timeline()).stream())
                .max()
                .orElse(0);
        double last = jobs.stream()
                .mapToDouble(job -> job.cost() instanceof StandardCost cost && cost.hasDue()
                        ? Math.max(cost.due(), job.release())
                        : job.release())
                .max()
                .orElse(0);
        double all = jobs.stream()
                .mapToDouble(job -> longest + Collections.max(job.durations().values()))
                .sum();
        return Math.ceil(1 + last + all) * Math.min(jobs.size(), 100);
    }

    private static boolean isYes(Cell cell) {
        if (!cell.saysYes() && !cell.saysNo()) {
            throw Quantities.unreadable(cell, "true or false");
        }
        return cell.saysYes();
    }
}
