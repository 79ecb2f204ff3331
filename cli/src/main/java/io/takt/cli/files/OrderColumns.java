package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Chooses the columns that make rows the steps of orders. They do so only where some order has several rows. */
final class OrderColumns {
    private static final Pattern DIGITS = Pattern.compile("\\d++");
    private static final Pattern NUMBERED = Pattern.compile("\\D{0,12}+(\\d{1,15}+\\D{0,3}+){1,4}|\\d{1,15}+ .*+");

    /** The headings of jobs come after those of orders. */
    private static final int RANK_OF_JOBS = 2;

    private OrderColumns() {}

    /** Returns whether an order's rows follow each other, by their step numbers or else as they are listed. */
    static boolean choose(Columns columns, Findings findings) {
        List<Column> fitting = columns.fitting(Field.ORDER);
        if (fitting.size() > 1
                && !columns.chosen(fitting.get(0))
                && fitting.get(0).heading().key().equals("order")
                && countsSteps(fitting.get(0), fitting.get(1))) {
            take(fitting.get(1), Optional.of(fitting.get(0)), columns);
            return true;
        }
        Optional<Column> named = fitting.stream().findFirst();
        boolean linked = columns.has(Field.AFTER) || columns.has(Field.BEFORE);
        if (named.isEmpty() && !linked) {
            doubtUnnamedOrders(columns);
        }
        if (named.or(() -> columns.get(Field.ID)).isEmpty()) {
            return false;
        }
        Column order = named.or(() -> columns.get(Field.ID)).orElseThrow();
        List<Column> steps = columns.fitting(Field.STEP).stream()
                .filter(step -> !step.equals(order) && varies(order, step))
                .toList();
        Optional<Column> step = steps.stream()
                .filter(OrderColumns::isNumbered)
                .findFirst()
                .or(() -> steps.stream().findFirst());
        boolean ownIds = columns.all().stream()
                .anyMatch(column -> isOwnId(column, order, columns) && !step.equals(Optional.of(column)));
        boolean chosen = columns.chosenAs(Field.ORDER, order);
        if (step.isPresent()
                && (chosen || columns.chosen(step.get()) || isSure(order, step.get(), ownIds, linked, columns))) {
            take(order, step, columns);
            if (!isNumbered(step.get())) {
                findings.accept(step.get()
                        + " has no numbers, so the steps of each order follow each other as they are listed");
            } else {
                EqualSteps.settle(columns, order, step.get(), findings);
                warnOfIds(order, step.get(), columns, findings);
            }
            return true;
        }
        if (chosen
                || (linked && named.isPresent() && ownIds)
                || (ownIds
                        && named.isPresent()
                        && columns.jobs().shape().isJson()
                        && order.heading().key().equals("order"))) {
            take(order, Optional.empty(), columns);
            return chosen && !linked;
        }
        if (step.isPresent() && !linked && !isNumbered(step.get()) && !namesMachines(columns)) {
            Heading names = step.get().heading();
            columns.doubt(
                    step.get(),
                    "may give the steps of each " + order.name() + "; use "
                            + Mapping.option(order.heading(), Field.ORDER) + " " + Mapping.option(names, Field.MACHINE)
                            + " if each is a machine, " + Mapping.option(names, Field.STEP) + " if all are on one, or "
                            + Mapping.ignoring(names));
        } else if (step.isPresent() && !linked) {
            doubtSteps(step.get(), order, columns);
        } else if (!linked && !columns.chosen(order) && repeatsAcrossMachines(order, columns)) {
            return withoutSteps(order, ownIds, columns, findings);
        }
        return false;
    }

    /** An operation's id may be its place in a catalogue, and not in the order. */
    private static void warnOfIds(Column order, Column step, Columns columns, Findings findings) {
        if (step.heading().key().matches("op(eration)?id")
                && !columns.chosen(step)
                && !columns.has(Field.AFTER)
                && IntStream.range(1, step.size())
                        .anyMatch(row -> order.cell(row)
                                        .text()
                                        .equals(order.cell(row - 1).text())
                                && Arrays.compare(numbers(step.cell(row)), numbers(step.cell(row - 1))) < 0)) {
            findings.accept("steps follow each other by " + step + "; to take them as they are listed, use "
                    + Mapping.option(order.heading(), Field.ORDER) + " " + Mapping.ignoring(step.heading()));
        }
    }

    private static void doubtSteps(Column step, Column order, Columns columns) {
        columns.doubt(
                step,
                "may give the steps of each " + order.name() + "; if so, use "
                        + Mapping.option(step.heading(), Field.STEP) + ", or else " + Mapping.ignoring(step.heading()));
    }

    /** For an order on several machines, where no column numbers the steps. An id need be unique only on its machine. */
    private static boolean withoutSteps(Column order, boolean ownIds, Columns columns, Findings findings) {
        Optional<Column> place = columns.unused().stream()
                .filter(column -> !column.empty() && countsSteps(column, order))
                .findFirst();
        if (place.isPresent()) {
            doubtSteps(place.get(), order, columns);
            return false;
        }
        Column machine = columns.get(Field.MACHINE).orElseThrow();
        List<String> names = filledDown(order);
        Collection<List<String>> routes = IntStream.range(0, order.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        names::get, Collectors.mapping(row -> machine.cell(row).name(), Collectors.toList())))
                .values();
        boolean likeRoutes = routes.size() > 1
                && isContiguous(order)
                && !order.heading().key().equals("id")
                && 2 * routes.stream().filter(route -> route.size() > 1).count() > routes.size();
        String independent = ownIds ? Mapping.ignoring(order.heading()) : Mapping.option(order.heading(), Field.ID);
        if (likeRoutes && !ownIds && cross(routes)) {
            take(order, Optional.empty(), columns);
            findings.accept("no column numbers the steps, so those of each " + order.name()
                    + " follow each other as they are listed; if they are independent, use " + independent);
            return true;
        }
        if (ownIds ? likeRoutes && Field.ORDER.fits(order.heading()) : likeRoutes || isOrder(order)) {
            columns.doubt(
                    order,
                    "repeats on several machines, but no column numbers the steps; use "
                            + Mapping.option(order.heading(), Field.ORDER) + " if they follow each other as listed, "
                            + (ownIds
                                    ? ""
                                    : Mapping.option(machine.heading(), Field.ON)
                                            + " if any one of the machines will do, ")
                            + "or " + independent + " if they are independent");
        }
        return false;
    }

    /** Choices would be listed in one order throughout, but routes visit two machines in either. */
    private static boolean cross(Collection<List<String>> routes) {
        Set<List<String>> moves = new HashSet<>();
        routes.forEach(route ->
                IntStream.range(1, route.size()).forEach(at -> moves.add(route.subList(at - 1, at + 1))));
        return moves.stream()
                .anyMatch(
                        move -> !move.get(0).equals(move.get(1)) && moves.contains(List.of(move.get(1), move.get(0))));
    }

    /** Whether a column counts 1, 2, 3 in each job, as one called Order may. */
    private static boolean countsSteps(Column place, Column job) {
        if (!place.numeric()
                || job.unique()
                || !isContiguous(job)
                || job.names().size() < 2) {
            return false;
        }
        List<String> jobs = filledDown(job);
        return IntStream.range(0, job.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        jobs::get, Collectors.mapping(row -> place.cell(row).text(), Collectors.toList())))
                .values()
                .stream()
                .allMatch(places -> IntStream.rangeClosed(1, places.size())
                        .mapToObj(Integer::toString)
                        .allMatch(Set.copyOf(places)::contains));
    }

    /** Steps that start again with each product look like its routing. */
    private static void doubtUnnamedOrders(Columns columns) {
        Optional<Column> steps = columns.fitting(Field.STEP).stream()
                .filter(step -> !step.unique() && step.names().size() > 1 && !columns.chosen(step))
                .findFirst();
        if (steps.isPresent()
                && columns.get(Field.ID).filter(id -> !id.unique()).isEmpty()) {
            columns.fitting(Field.FAMILY).stream()
                    .filter(product -> !columns.chosen(product) && varies(product, steps.get()))
                    .filter(product -> isNumbered(steps.get()) || (isContiguous(product) && namesMachines(columns)))
                    .findFirst()
                    .ifPresent(product -> columns.doubt(
                            steps.get(),
                            "may give the steps of each " + product.name() + "; if so, use "
                                    + Mapping.option(product.heading(), Field.ORDER) + ", or else "
                                    + Mapping.ignoring(steps.get().heading())));
        }
    }

    static boolean isNumbered(Column steps) {
        return steps.filled().allMatch(cell -> NUMBERED.matcher(cell.text()).matches());
    }

    /** The numbers in a step's name, so that 0010 is 10, and O2 comes before O10. */
    static long[] numbers(Cell step) {
        String text = step.text().matches("\\d++ .*+")
                ? step.text().substring(0, step.text().indexOf(' '))
                : step.text().replaceFirst("\\.0++$", "");
        return DIGITS.matcher(text)
                .results()
                .mapToLong(match -> Long.parseLong(match.group()))
                .toArray();
    }

    /** One sequence through all jobs, each with an id of its own, may be no more than the last plan. */
    private static boolean isSure(Column order, Column step, boolean ownIds, boolean linked, Columns columns) {
        if (!isNumbered(step)) {
            return !linked && isContiguous(order) && namesMachines(columns);
        }
        boolean runsThrough = step.unique() && order.names().size() > 1;
        boolean isId = columns.useOf(step).isPresent() && Field.STEP.rank(step.heading()) == 2;
        return !(runsThrough
                && (linked || isId || (ownIds && step.heading().key().startsWith("seq"))));
    }

    private static void take(Column order, Optional<Column> step, Columns columns) {
        // A step's name or number is an id only within its order.
        Predicate<Column> own = column -> isOwnId(column, order, columns)
                && (!step.equals(Optional.of(column)) || column.heading().key().endsWith("id"));
        Optional<Column> id = columns.get(Field.ID).filter(own);
        if (id.isEmpty() && columns.get(Field.ID).filter(columns::chosen).isEmpty()) {
            columns.release(Field.ID);
            id = columns.unused().stream().filter(own).findFirst();
        }
        columns.use(Field.ORDER, order);
        id.ifPresent(column -> columns.use(Field.ID, column));
        step.ifPresent(column -> columns.use(Field.STEP, column));
    }

    private static boolean isOwnId(Column column, Column order, Columns columns) {
        boolean named = columns.chosen(column) ? columns.chosenAs(Field.ID, column) : Field.ID.fits(column.heading());
        return named && !column.equals(order) && column.unique();
    }

    private static boolean namesMachines(Columns columns) {
        return columns.has(Field.MACHINE) || columns.has(Field.ON);
    }

    private static boolean isOrder(Column order) {
        return Field.ORDER.rank(order.heading()) < RANK_OF_JOBS;
    }

    private static boolean repeatsAcrossMachines(Column order, Columns columns) {
        return columns.get(Field.MACHINE)
                .filter(machine -> varies(order, machine))
                .isPresent();
    }

    /** A blank order goes on from the row above. */
    static List<String> filledDown(Column order) {
        List<String> names = new ArrayList<>();
        for (int job = 0; job < order.size(); job++) {
            names.add(
                    order.cell(job).blank() && job > 0
                            ? names.get(job - 1)
                            : order.cell(job).name());
        }
        return names;
    }

    /** Whether some order has two values in a column. */
    static boolean varies(Column order, Column column) {
        Map<String, String> first = new HashMap<>();
        List<String> names = filledDown(order);
        for (int job = 0; job < order.size(); job++) {
            String value = column.cell(job).text();
            if (!value.isEmpty()
                    && !first.computeIfAbsent(names.get(job), unused -> value).equals(value)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isContiguous(Column order) {
        List<String> names = order.filled().map(Cell::name).toList();
        return IntStream.range(0, names.size())
                        .filter(at -> at == 0 || !names.get(at).equals(names.get(at - 1)))
                        .count()
                == order.names().size();
    }
}
