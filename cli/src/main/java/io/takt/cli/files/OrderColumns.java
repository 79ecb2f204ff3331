package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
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
        Optional<Column> named = columns.fitting(Field.ORDER).stream().findFirst();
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
        if (step.isPresent() && !linked) {
            columns.doubt(
                    step.get(),
                    "may give the steps of each " + order.name() + "; if so, use "
                            + Mapping.option(step.get().heading(), Field.STEP) + ", or else "
                            + Mapping.ignoring(step.get().heading()));
        } else if (named.isPresent() && !ownIds && isOrder(order) && repeatsAcrossMachines(order, columns)) {
            columns.doubt(
                    order,
                    "repeats on several machines, but no column numbers the steps; use "
                            + Mapping.option(order.heading(), Field.ORDER) + " if they follow each other as listed, or "
                            + Mapping.option(order.heading(), Field.ID) + " if they are independent");
        }
        return false;
    }

    /** Step numbers that start again with each product look like its routing. */
    private static void doubtUnnamedOrders(Columns columns) {
        Optional<Column> steps = columns.fitting(Field.STEP).stream()
                .filter(step ->
                        isNumbered(step) && !step.unique() && step.names().size() > 1 && !columns.chosen(step))
                .findFirst();
        if (steps.isPresent()
                && columns.get(Field.ID).filter(id -> !id.unique()).isEmpty()) {
            columns.fitting(Field.FAMILY).stream()
                    .filter(product -> !columns.chosen(product) && varies(product, steps.get()))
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
            return !linked && isContiguous(order) && (columns.has(Field.MACHINE) || columns.has(Field.ON));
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

    private static boolean isOrder(Column order) {
        return Field.ORDER.rank(order.heading()) < RANK_OF_JOBS;
    }

    private static boolean repeatsAcrossMachines(Column order, Columns columns) {
        return columns.get(Field.MACHINE)
                .filter(machine -> varies(order, machine))
                .isPresent();
    }

    /** Whether some order has two values in a column. A blank order goes on from the row above. */
    private static boolean varies(Column order, Column column) {
        Map<String, String> first = new HashMap<>();
        String name = "";
        for (int job = 0; job < order.size(); job++) {
            name = order.cell(job).blank() ? name : order.cell(job).name();
            String value = column.cell(job).text();
            if (!value.isEmpty()
                    && !first.computeIfAbsent(name, unused -> value).equals(value)) {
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
