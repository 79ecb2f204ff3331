package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Decides whether an order's rows with one step number run side by side, or are that step's choices of machine. */
final class EqualSteps {
    /** Among many steps, so many with equal numbers are more likely choices of machine. */
    private static final int MANY_STEPS = 12;

    private EqualSteps() {}

    static void settle(Columns columns, Column order, Column step, Findings findings) {
        Column machine = columns.get(Field.MACHINE).orElse(null);
        if (machine == null || columns.chosen(machine)) {
            return;
        }
        List<String> orders = OrderColumns.filledDown(order);
        Collection<List<Integer>> steps = IntStream.range(0, order.size())
                .boxed()
                .collect(Collectors.groupingBy(
                        row -> List.of(orders.get(row), step.cell(row).text())))
                .values();
        int more = columns.size() - steps.size();
        if (more == 0) {
            return;
        }
        boolean linked = columns.has(Field.AFTER) || columns.has(Field.BEFORE);
        String asChoices = Mapping.option(machine.heading(), Field.ON);
        String sideBySide = Mapping.option(machine.heading(), Field.MACHINE);
        boolean oneOperation = !columns.has(Field.ON)
                && steps.stream().allMatch(rows -> machine.distinct(rows) == rows.size())
                && columns.fitting(Field.STEP).stream()
                        .anyMatch(name -> !name.numeric()
                                && OrderColumns.varies(order, name)
                                && steps.stream().allMatch(rows -> name.distinct(rows) == 1));
        if (oneOperation) {
            columns.release(Field.MACHINE);
            columns.use(Field.ON, machine);
            findings.accept(
                    "rows with the same step and operation are its choices of machine; if they run side by side, use "
                            + sideBySide);
        } else if (!linked && more > MANY_STEPS && 3 * more > columns.size()) {
            columns.doubt(
                    machine,
                    "gives many steps several rows; use " + asChoices + " if those are choices of machine, or "
                            + sideBySide + " if they run side by side");
        } else if (!linked) {
            findings.accept(
                    "steps with equal numbers run side by side; if they are choices of machine, use " + asChoices);
        }
    }
}
