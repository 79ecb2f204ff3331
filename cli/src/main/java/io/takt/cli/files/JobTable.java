package io.takt.cli.files;

import io.takt.cli.files.internal.Plannable;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Turns a grid of cells into the jobs of each machine or shop. */
final class JobTable {

    private JobTable() {}

    static List<Plannable> read(String source, Grid grid, ShopFields shop, Hints hints, Consumer<String> warnings) {
        Columns columns = Columns.of(grid, hints.mapping(), warnings);
        Stream<Cell> numeric = Arrays.stream(Field.values())
                .filter(field -> field != Field.ID && field != Field.MACHINE)
                .flatMap(field -> columns.get(field).stream())
                .flatMap(Column::filled);
        Quantities quantities = Quantities.of(numeric, grid.shape(), hints.decimal());
        Timeline timeline = new Timeline(columns, quantities, hints, warnings);
        List<String> ids = columns.get(Field.ID)
                .map(column -> names(column, "give the job an id"))
                .orElseGet(() -> IntStream.rangeClosed(
                                1, columns.duration().jobs().lines().size())
                        .mapToObj(Integer::toString)
                        .toList());
        Set<String> followed = shop.followed();
        List<StandardCost> costs =
                Costs.read(columns, quantities, timeline, job -> followed.contains(ids.get(job)), warnings);
        if (hints.live() && !columns.has(Field.ID)) {
            warnings.accept("no column gives ids, so the jobs are numbered by row, and the next such file will replace"
                    + " them; add an id column, or choose one with --column HEADING=id");
        }
        List<String> machines = columns.get(Field.MACHINE)
                .map(column -> names(column, "name the machine of every job"))
                .orElseGet(() -> Collections.nCopies(costs.size(), Problem.DEFAULT_MACHINE));
        columns.get(Field.ID).ifPresent(column -> checkIds(column, ids, machines, warnings));

        List<Job> jobs = IntStream.range(0, costs.size())
                .mapToObj(job -> new Job(ids.get(job), timeline.duration(job), timeline.release(job), costs.get(job)))
                .toList();
        if (shop.present()) {
            Shops shops = shop.join(jobs, machines, cell -> timeline.length(cell, quantities));
            checkSpellings(shops.machines(), warnings);
            return shops.split(source, timeline.axis());
        }
        Map<String, List<Job>> byMachine = new LinkedHashMap<>();
        for (int job = 0; job < jobs.size(); job++) {
            byMachine
                    .computeIfAbsent(machines.get(job), machine -> new ArrayList<>())
                    .add(jobs.get(job));
        }
        checkSpellings(byMachine.keySet(), warnings);
        return byMachine.entrySet().stream()
                .<Plannable>map(its -> new Problem(source, its.getKey(), Instance.of(its.getValue()), timeline.axis()))
                .toList();
    }

    private static List<String> names(Column column, String fix) {
        return column.read(cell -> {
            if (cell.blank()) {
                throw new InvalidInputException("is empty; " + fix + ", or use " + Mapping.ignoring(column.heading()));
            }
            return cell.name();
        });
    }

    private static void checkIds(Column column, List<String> ids, List<String> machines, Consumer<String> warnings) {
        Grid jobs = column.jobs();
        Map<List<String>, Integer> lines = new HashMap<>();
        Set<String> seen = new HashSet<>();
        Optional<String> shared = Optional.empty();
        for (int job = 0; job < ids.size(); job++) {
            int line = jobs.lines().get(job).number();
            Integer earlier = lines.putIfAbsent(List.of(machines.get(job), ids.get(job)), line);
            if (earlier != null) {
                throw new InvalidInputException("id " + ids.get(job) + " is in " + jobs.shape().line + "s " + earlier
                        + " and " + line + " of " + column + "; give each job its own, or number them with "
                        + Mapping.ignoring(column.heading()));
            }
            if (!seen.add(ids.get(job)) && shared.isEmpty()) {
                shared = Optional.of(ids.get(job));
            }
        }
        shared.ifPresent(id -> warnings.accept("id " + id
                + " is on several machines; each machine is planned alone, with no order between a job's steps"));
    }

    private static void checkSpellings(Set<String> machines, Consumer<String> warnings) {
        Map<String, String> spellings = new HashMap<>();
        for (String machine : machines) {
            String other =
                    spellings.putIfAbsent(machine.toLowerCase(Locale.ROOT).replace(" ", ""), machine);
            if (other != null) {
                warnings.accept(
                        other + " and " + machine + " are planned as two machines; spell them alike if they are one");
            }
        }
    }
}
