package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.shop.Shop;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What each job waits for, and the step at which its order's due date and weight count. */
final class Routing {
    /** The steps of an order that no other step follows, where there are several. The first holds the order's terms. */
    record SharedEnd(String order, List<Integer> jobs) {}

    private final Columns columns;
    private final JobIds ids;
    private final Findings findings;
    private final List<Set<Integer>> after;
    private final BitSet followed = new BitSet();
    private final List<SharedEnd> sharedEnds = new ArrayList<>();
    private final Optional<Column> numbered;

    /** Moves the terms of each order to its last step, in the columns. */
    Routing(Columns columns, JobIds ids, boolean routed, Set<String> finished, Findings findings) {
        this.columns = columns;
        this.ids = ids;
        this.findings = findings;
        after = Predecessors.read(columns, ids, finished);
        numbered = columns.get(Field.STEP).filter(OrderColumns::isNumbered);
        Collection<List<Integer>> orders = ids.jobs()
                .filter(job -> !ids.orderOf(job).isEmpty())
                .boxed()
                .collect(Collectors.groupingBy(ids::orderOf, LinkedHashMap::new, Collectors.toList()))
                .values();
        Map<Integer, List<Integer>> byLastStep = new LinkedHashMap<>();
        for (List<Integer> steps : orders) {
            Set<Integer> own = new HashSet<>(steps);
            boolean linked = steps.stream().anyMatch(job -> !Collections.disjoint(own, after.get(job)));
            if (routed && !linked) {
                chain(steps);
            }
            if (steps.size() > 1 && (routed || (linked && repeatsItsTerms(steps)))) {
                byLastStep.put(lastStep(steps), steps);
            }
        }
        after.forEach(earlier -> earlier.forEach(followed::set));
        if (!byLastStep.isEmpty()) {
            Arrays.stream(Field.values()).filter(Field::isCostTerm).forEach(field -> priceOnce(field, byLastStep));
        }
    }

    Set<Integer> after(int job) {
        return after.get(job);
    }

    /** Such a step has no cost unless it has terms of its own. */
    boolean isFollowed(int job) {
        return followed.get(ids.firstRow(job));
    }

    List<SharedEnd> sharedEnds() {
        return sharedEnds;
    }

    /** Sorts the steps, and has each wait for all that have the number before its own. */
    private void chain(List<Integer> steps) {
        Map<Integer, long[]> numbers = new HashMap<>();
        for (int job : steps) {
            numbered.filter(column -> column.cell(job).blank()).ifPresent(column -> {
                throw column.refuse(job, "is empty; give each row its step");
            });
            numbers.put(
                    job,
                    numbered.map(column -> OrderColumns.numbers(column.cell(job)))
                            .orElse(new long[] {job}));
        }
        steps.sort((one, other) -> Arrays.compare(numbers.get(one), numbers.get(other)));
        List<Integer> earlier = List.of();
        List<Integer> equal = new ArrayList<>();
        for (int job : steps) {
            if (!equal.isEmpty() && !Arrays.equals(numbers.get(job), numbers.get(equal.get(0)))) {
                earlier = equal;
                equal = new ArrayList<>();
            }

            equal.add(job);
            if (earlier.size() > Shop.MAX_PREDECESSORS) {
                throw Limits.exceeded(Shop.MAX_PREDECESSORS, "steps with one number in order " + ids.orderOf(job));
            }
            after.get(job).addAll(earlier);
        }
    }

    /** In JSON, each job's terms are its own. */
    private boolean repeatsItsTerms(List<Integer> steps) {
        return !columns.jobs().shape().isJson()
                && Arrays.stream(Field.values())
                        .filter(Field::isCostTerm)
                        .allMatch(field -> steps.stream()
                                        .map(job -> columns.cell(field, job).text())
                                        .distinct()
                                        .count()
                                == 1);
    }

    private int lastStep(List<Integer> steps) {
        Set<Integer> last = new LinkedHashSet<>(steps);
        steps.forEach(job -> after.get(job).forEach(last::remove));
        if (last.size() > 1) {
            sharedEnds.add(new SharedEnd(ids.orderOf(steps.get(0)), List.copyOf(last)));
            last.stream().skip(1).forEach(followed::set);
        }
        // With none, the steps form a circle, which the shop refuses by name.
        return last.isEmpty() ? steps.get(0) : last.iterator().next();
    }

    /** The order's value is that of the last step that has one. */
    private void priceOnce(Field field, Map<Integer, List<Integer>> byLastStep) {
        Column column = columns.get(field).orElse(null);
        if (column == null) {
            return;
        }
        Cell[] cells = IntStream.range(0, column.size()).mapToObj(column::cell).toArray(Cell[]::new);
        Optional<String> uneven = Optional.empty();
        for (Map.Entry<Integer, List<Integer>> order : byLastStep.entrySet()) {
            int holder = order.getKey();
            List<Integer> steps = order.getValue();
            List<Cell> given = Stream.concat(steps.stream(), Stream.of(holder))
                    .map(column::cell)
                    .filter(cell -> !cell.blank())
                    .toList();
            if (uneven.isEmpty() && given.stream().map(Cell::text).distinct().count() > 1) {
                uneven = Optional.of(ids.orderOf(holder));
            }
            steps.forEach(job -> cells[job] = Cell.BLANK);
            cells[holder] = given.isEmpty() ? Cell.BLANK : given.get(given.size() - 1);
        }
        uneven.ifPresent(order ->
                findings.accept("the steps of order " + order + " differ in " + column + "; that of the last counts"));
        columns.replace(field, column.with(job -> cells[ids.firstRow(job)]));
    }
}
