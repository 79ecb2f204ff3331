package io.takt.cli.files;

import io.takt.core.Curve;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Each job's cost. A plain weight prices tardiness if the file has due dates, and completion time if not. */
final class Costs {
    private final Columns columns;
    private final Quantities quantities;
    private final Timeline timeline;
    private final IntPredicate followed;

    private Costs(Columns columns, Quantities quantities, Timeline timeline, IntPredicate followed) {
        this.followed = followed;
        this.columns = columns;
        this.quantities = quantities;
        this.timeline = timeline;
    }

    static List<StandardCost> read(
            Columns columns,
            Quantities quantities,
            Timeline timeline,
            IntPredicate followed,
            Consumer<String> warnings) {
        return new Costs(columns, quantities, timeline, followed).read(warnings);
    }

    private List<StandardCost> read(Consumer<String> warnings) {
        Field priced = timeline.hasDueDates() ? Field.TARDINESS_WEIGHT : Field.COMPLETION_WEIGHT;
        Optional<Column> tardiness = weights(Field.TARDINESS_WEIGHT, priced);
        Optional<Column> completion = weights(Field.COMPLETION_WEIGHT, priced);
        boolean unweighted = tardiness.isEmpty() && completion.isEmpty();
        IntToDoubleFunction late = rates(tardiness, unweighted && timeline.hasDueDates());
        IntToDoubleFunction age = rates(completion, unweighted && !timeline.hasDueDates());
        IntToDoubleFunction exponent = values(columns.get(Field.EXPONENT), 1, false);
        IntToDoubleFunction fee = values(columns.get(Field.LATE_FEE), 0, true);
        double lateUnits = tardiness.map(timeline::unitsOf).orElse(1.0);
        double completionUnits = completion.map(timeline::unitsOf).orElse(1.0);
        List<StandardCost> costs = IntStream.range(0, columns.size())
                .mapToObj(job -> costsNothing(job)
                        ? StandardCost.FREE
                        : new StandardCost(
                                timeline.due(job),
                                late.applyAsDouble(job) * lateUnits,
                                age.applyAsDouble(job) * Math.pow(completionUnits, exponent.applyAsDouble(job)),
                                exponent.applyAsDouble(job),
                                0,
                                fee.applyAsDouble(job),
                                Curve.NONE))
                .toList();
        checkGaps(costs, warnings);
        return costs;
    }

    /** A step that others follow gets no default weight: its order is priced at its last step. */
    private boolean costsNothing(int job) {
        return followed.test(job)
                && Stream.of(Field.DUE, Field.WEIGHT, Field.TARDINESS_WEIGHT, Field.COMPLETION_WEIGHT, Field.LATE_FEE)
                        .flatMap(field -> columns.get(field).stream())
                        .allMatch(column -> column.cell(job).blank());
    }

    private Optional<Column> weights(Field field, Field priced) {
        return columns.get(field).or(() -> field == priced ? columns.get(Field.WEIGHT) : Optional.empty());
    }

    /** A blank is no cost in a column that names its term, but the usual 1 in a plain weight column. */
    private IntToDoubleFunction rates(Optional<Column> column, boolean byDefault) {
        boolean plain = column.isPresent() && column.equals(columns.get(Field.WEIGHT));
        return values(column, plain || byDefault ? 1 : 0, true);
    }

    private IntToDoubleFunction values(Optional<Column> column, double ifBlank, boolean zeroAllowed) {
        if (column.isEmpty()) {
            return job -> ifBlank;
        }
        List<Double> values = column.get().read(cell -> {
            double value = cell.blank() ? ifBlank : quantities.number(cell);
            if (value < 0 || (value == 0 && !zeroAllowed)) {
                throw new InvalidInputException(
                        "is " + cell.text() + "; it must be " + (zeroAllowed ? "zero or more" : "above zero"));
            }
            return value;
        });
        return values::get;
    }

    private void checkGaps(List<StandardCost> costs, Consumer<String> warnings) {
        columns.get(Field.WEIGHT)
                .ifPresent(weights -> warn(
                        weights,
                        IntStream.range(0, costs.size())
                                .filter(job -> weights.cell(job).blank() && !costsNothing(job)),
                        "is empty, so the weight is 1",
                        warnings));
        IntStream neverLate = IntStream.range(0, costs.size())
                .filter(job -> !costs.get(job).hasDue()
                        && costs.get(job).tardinessWeight() + costs.get(job).lateFee() > 0);
        if (timeline.hasDueDates()) {
            warn(
                    columns.get(Field.DUE).orElseThrow(),
                    neverLate,
                    "has no due date, so the job is never late",
                    warnings);
        } else if (neverLate.findAny().isPresent()) {
            throw columns.get(Field.TARDINESS_WEIGHT)
                    .or(() -> columns.get(Field.LATE_FEE))
                    .orElseThrow()
                    .refuse(
                            "prices lateness, but no job has a due date; add them, or choose their column with --column HEADING=due");
        }
    }

    private static void warn(Column column, IntStream jobs, String message, Consumer<String> warnings) {
        int[] found = jobs.toArray();
        if (found.length > 0) {
            String others = found.length > 1 ? " (and " + (found.length - 1) + " more like it)" : "";
            warnings.accept(column.place(found[0]) + " " + message + others);
        }
    }
}
