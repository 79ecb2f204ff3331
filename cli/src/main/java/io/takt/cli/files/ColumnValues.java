package io.takt.cli.files;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where a heading alone cannot say what a column holds, its values do. */
final class ColumnValues {
    private static final Pattern LINE =
            Pattern.compile("(packaging|packing|filling|assembly)?lin(es?|ie)(id|name|no)?");

    private ColumnValues() {}

    static boolean mayBe(Field field, Column column, List<Column> all) {
        Heading heading = column.heading();
        if (heading.key().equals("on")) {
            return field == Field.ON
                    && column.filled().anyMatch(cell -> !cell.parts().isEmpty());
        }
        if (field == Field.MACHINE && isLine(heading)) {
            // With plain numbers it is more often the line of an order.
            return !column.numeric();
        }
        if (heading.isOfTakt() || !heading.field().equals(Optional.of(field))) {
            return false;
        }
        return switch (field) {
            case SETUP -> !column.saysNothing() && column.filled().anyMatch(Quantities::isAmount);
            // An id may be 0.
            case AFTER, BEFORE ->
                !column.saysNothing()
                        || (column.filled().count() < column.size()
                                && column.names().contains("0")
                                && all.stream()
                                        .anyMatch(other -> Field.ID.fits(other.heading())
                                                && other.names().contains("0")));
            // "Machines: 2" may be a count.
            case ON ->
                !column.empty()
                        && !(heading.key().matches("machines|maschinen")
                                && column.filled().allMatch(cell -> cell.text().matches("\\d++")));
            case MACHINE_COUNT, QUANTITY, BASE_QUANTITY, RATE, TIME_PER_PIECE ->
                !column.saysNothing() && hasDigits(column);
            case DURATION -> isPlausible(field, column) && !isOfSomethingElse(column, all);
            case DUE, RELEASE, WEIGHT -> isPlausible(field, column);
            case MACHINE ->
                !(field.isVague(heading) && field.doubt(heading) == field.rank(heading) && isMeasure(column));
            default -> true;
        };
    }

    private static boolean isPlausible(Field field, Column column) {
        Heading heading = column.heading();
        return !field.isVague(heading) || field.doubt(heading) == field.rank(heading) || hasDigits(column);
    }

    /** "Process" may name an operation, and "Length" be that of a part. */
    private static boolean isOfSomethingElse(Column column, List<Column> all) {
        Heading heading = column.heading();
        if (heading.key().equals("length")) {
            return heading.note().matches("[mck]m|ft|in|inch(es)?|met(er|re)s?")
                    || all.stream()
                            .anyMatch(other -> other.heading().key().matches("width|height|diameter|thickness|speed"));
        }
        return heading.key().matches("process(ing)?|work|run")
                && !column.empty()
                && column.filled().noneMatch(Quantities::isAmount);
    }

    /** "Oven" may say whether a job needs it, or for how long. */
    private static boolean isMeasure(Column column) {
        return column.heading().unit().isPresent()
                || column.filled().count() < column.size()
                || column.filled().allMatch(cell -> cell.saysYes() || cell.saysNo());
    }

    static boolean isLine(Heading heading) {
        return LINE.matcher(heading.key()).matches();
    }

    static boolean hasDigits(Column column) {
        return column.filled().anyMatch(Cell::hasDigits);
    }
}
