package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Where the times are given for each product and another table lists the orders, gives each order its product's rows. */
final class ProductOrders {
    private final Sheet sheet;
    private final List<Column> steps;
    private final List<Column> orders;
    private final Column product;
    private final Column ordered;
    private final Mapping mapping;

    private ProductOrders(
            Sheet sheet, List<Column> steps, List<Column> orders, Column product, Column ordered, Mapping mapping) {
        this.sheet = sheet;
        this.steps = steps;
        this.orders = orders;
        this.product = product;
        this.ordered = ordered;
        this.mapping = mapping;
    }

    /** Empty if the table does not order the steps' products, or the steps already have orders or due dates. */
    static Optional<ProductOrders> find(Sheet sheet, List<Column> steps, List<Column> orders, Mapping mapping) {
        boolean asksForWork = orders.stream()
                .anyMatch(column -> !column.empty()
                        && mapping.fieldOf(column.heading())
                                .filter(Set.of(Field.QUANTITY, Field.DUE)::contains)
                                .isPresent());
        boolean namesOrders = orders.stream().anyMatch(column -> isOrder(column, mapping));
        boolean dated = steps.stream()
                .anyMatch(column ->
                        !column.empty() && mapping.fieldOf(column.heading()).equals(Optional.of(Field.DUE)));
        if (dated || !asksForWork || !(namesOrders || Lookup.listsOrders(sheet))) {
            return Optional.empty();
        }
        return orders.stream()
                .filter(ordered -> isProduct(ordered, mapping) && !ordered.empty())
                .flatMap(ordered -> steps.stream()
                        .filter(product -> (product.heading()
                                                .key()
                                                .equals(ordered.heading().key())
                                        || !product.numeric())
                                && sharesNames(product, ordered)
                                && steps.stream().noneMatch(other -> !other.equals(product) && isOrder(other, mapping)))
                        .map(product -> new ProductOrders(sheet, steps, orders, product, ordered, mapping)))
                .findFirst();
    }

    List<Column> columns(Findings findings) {
        RowsByName byProduct = new RowsByName(product);
        Optional<Column> named = orders.stream()
                .filter(column -> !column.equals(ordered)
                        && (isOrder(column, mapping) || (column.unique() && is(column, Field.ID))))
                .min(Comparator.comparing((Column column) -> !column.unique())
                        .thenComparing(column -> !isOrder(column, mapping)));
        List<Column> fromOrders = orders.stream()
                .filter(column -> !named.equals(Optional.of(column)))
                .toList();
        List<Column> fromSteps = steps.stream().filter(this::isKept).toList();
        StepRows rows = new StepRows(product.jobs().shape());
        rows.heading(
                named.map(Column::heading).filter(Field.ORDER::fits).orElseGet(() -> Heading.of(Cell.of("Order"))));
        Stream.concat(fromOrders.stream(), fromSteps.stream()).forEach(column -> rows.heading(column.heading()));
        List<Cell> names = names(named);
        List<Integer> sources = new ArrayList<>();
        for (int row = 0; row < ordered.size(); row++) {
            int order = row;
            List<Integer> own = byProduct.of(ordered.cell(order).name());
            if (own.isEmpty()) {
                throw ordered.refuse(
                        order, ordered.cell(order).quoted() + " has no times; add that product, or remove the order");
            }
            for (int step : own) {
                List<Cell> cells = new ArrayList<>(List.of(names.get(order)));
                fromOrders.forEach(column -> cells.add(column.cell(order)));
                fromSteps.forEach(column -> cells.add(column.cell(step)));
                rows.add(product.jobs().lines().get(step).number(), cells);
                sources.add(order);
            }
        }
        findings.accept("each order of " + sheet + " has the rows of its " + ordered.name()
                + (byProduct.unused().isEmpty() ? "" : "; none is for " + Columns.shorten(byProduct.unused())));
        doubtWholeTimes(findings);
        List<Column> columns = new ArrayList<>(rows.columns());
        for (int index = 1; index <= fromOrders.size(); index++) {
            columns.set(
                    index, fromOrders.get(index - 1).of(sheet).in(columns.get(0).jobs(), index, sources::get));
        }
        return columns;
    }

    /** Each line of an order is made by itself, and so needs a name of its own. */
    private List<Cell> names(Optional<Column> named) {
        if (named.isEmpty() || named.get().unique()) {
            return IntStream.range(0, ordered.size())
                    .mapToObj(row -> named.map(column -> column.cell(row))
                            .orElseGet(() -> Cell.number(Integer.toString(row + 1))))
                    .toList();
        }
        Map<String, Integer> lines = new HashMap<>();
        List<Cell> names = new ArrayList<>();
        OrderColumns.filledDown(named.get())
                .forEach(name -> names.add(Cell.of(name + "/" + lines.merge(name, 1, Integer::sum))));
        return names;
    }

    /** Not what the orders say themselves, nor an id that would repeat with each of them. */
    private boolean isKept(Column column) {
        String key = column.heading().key();
        return !column.equals(product)
                && !key.equals("id")
                && orders.stream()
                        .noneMatch(own -> !own.empty() && own.heading().key().equals(key));
    }

    /** A product's time is seldom the same for every quantity. */
    private void doubtWholeTimes(Findings findings) {
        boolean counted = having(orders, Field.QUANTITY).findAny().isPresent();
        if (counted && having(steps, Field.TIME_PER_PIECE).findAny().isEmpty()) {
            having(steps, Field.DURATION)
                    .filter(column -> column.numeric()
                            && mapping.choiceFor(column.heading()).isEmpty())
                    .limit(1)
                    .forEach(column -> findings.doubt(column + " " + WorkColumns.pieceOrWhole(column.heading())));
        }
    }

    private Stream<Column> having(List<Column> columns, Field field) {
        return columns.stream().filter(column -> is(column, field));
    }

    private boolean is(Column column, Field field) {
        return !column.empty() && mapping.fieldOf(column.heading()).equals(Optional.of(field));
    }

    private static boolean sharesNames(Column product, Column ordered) {
        RowsByName rows = new RowsByName(product);
        return ordered.names().stream().anyMatch(name -> !rows.of(name).isEmpty());
    }

    private static boolean isProduct(Column column, Mapping mapping) {
        return mapping.choiceFor(column.heading())
                .map(choice -> choice.field().equals(Optional.of(Field.FAMILY)))
                .orElseGet(() -> Field.FAMILY.fits(column.heading())
                        || column.heading().key().matches("rout(e|ing)(id|no|code)?"));
    }

    private static boolean isOrder(Column column, Mapping mapping) {
        return !column.empty()
                && mapping.choiceFor(column.heading())
                        .map(choice -> choice.field().equals(Optional.of(Field.ORDER)))
                        .orElseGet(() -> (Field.ORDER.fits(column.heading())
                                        || column.heading().key().matches("(sales|customer)order.*"))
                                && !column.heading().key().startsWith("rout"));
    }
}
