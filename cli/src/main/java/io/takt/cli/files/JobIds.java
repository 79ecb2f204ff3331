package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The id and the order of each row. Rows that give one job's machines, one in each, share an id. */
final class JobIds {
    private final Columns columns;
    private final List<String> ids;
    private final List<String> orders = new ArrayList<>();
    private final int[] firstRow;
    private final boolean live;
    private final Map<String, List<String>> unlisted = new HashMap<>();

    JobIds(Columns columns, boolean routed, boolean live, Findings findings) {
        this.columns = columns;
        this.live = live;
        columns.get(Field.ORDER).ifPresent(column -> readOrders(column, routed, findings));
        Optional<Column> own = columns.get(Field.ID);
        ids = new ArrayList<>(own.map(JobIds::names).orElseGet(() -> routed ? ofSteps() : numbers()));
        if (live && own.isEmpty() && !routed) {
            findings.accept("no column gives ids, so the jobs are numbered by row, and the next such file will replace"
                    + " them; add an id column, or choose one with --column HEADING=id");
        }
        firstRow = IntStream.range(0, ids.size()).toArray();
        boolean rowsAreChoices = columns.get(Field.ON)
                .filter(on -> IntStream.range(0, on.size())
                        .allMatch(job -> NameLists.of(on, job).size() <= 1))
                .isPresent();
        Map<String, Integer> first = new HashMap<>();
        Map<List<String>, Integer> onMachine = new HashMap<>();
        Map<String, Integer> copies = new HashMap<>();
        for (int job = 0; job < ids.size(); job++) {
            int row = job;
            int earlier = first.computeIfAbsent(ids.get(job), id -> row);
            String machine = columns.cell(Field.MACHINE, job).name()
                    + columns.cell(Field.ON, job).written();
            int same = onMachine.computeIfAbsent(List.of(machine, ids.get(job)), key -> row);
            if (earlier != job && rowsAreChoices && same == job) {
                firstRow[job] = earlier;
            } else if (earlier != job && own.isEmpty()) {
                ids.set(job, ids.get(job) + " (" + (copies.merge(ids.get(job), 1, Integer::sum) + 1) + ")");
            } else if (earlier != job
                    && (same != job || columns.has(Field.AFTER) || columns.has(Field.BEFORE) || routed)) {
                throw repeated(own.orElseThrow(), same != job ? same : earlier, job);
            } else if (earlier != job && copies.isEmpty()) {
                copies.put(ids.get(job), 1);
                findings.accept(
                        "id " + ids.get(job) + " is on several machines, and each is planned as a job of its own;"
                                + " if they are steps in the order listed, use "
                                + Mapping.option(own.orElseThrow().heading(), Field.ORDER));
            }
        }
    }

    String of(int job) {
        return ids.get(job);
    }

    /** Empty if the file names none. */
    String orderOf(int job) {
        return orders.isEmpty() ? "" : orders.get(job);
    }

    /** The first row of the job that this row belongs to. */
    int firstRow(int job) {
        return firstRow[job];
    }

    /** The first row of each job. */
    IntStream jobs() {
        return IntStream.range(0, ids.size()).filter(job -> firstRow[job] == job);
    }

    /** Notes a predecessor that the file lacks, if a live planner may know it. A step is one of the job's own order. */
    boolean takeUnlisted(int job, String name) {
        if (live) {
            boolean step = !columns.has(Field.ID) && columns.has(Field.STEP) && !name.contains("-");
            unlisted.computeIfAbsent(of(job), id -> new ArrayList<>()).add(step ? orderOf(job) + "-" + name : name);
        }
        return live;
    }

    Map<String, List<String>> unlisted() {
        return unlisted;
    }

    private void readOrders(Column column, boolean routed, Findings findings) {
        boolean filledDown = false;
        for (int job = 0; job < column.size(); job++) {
            Optional<String> name = column.name(job);
            if (name.isEmpty() && routed && job == 0) {
                throw column.refuse(job, "is empty; name the order of every step");
            }
            filledDown |= name.isEmpty() && routed;
            orders.add(name.orElse(routed && job > 0 ? orders.get(job - 1) : ""));
        }
        if (filledDown) {
            findings.accept("where " + column + " is empty, the step belongs to the order above it");
        }
    }

    private List<String> numbers() {
        return IntStream.rangeClosed(1, columns.size())
                .mapToObj(Integer::toString)
                .toList();
    }

    private List<String> ofSteps() {
        Map<String, Integer> counts = new HashMap<>();
        return IntStream.range(0, columns.size())
                .mapToObj(job -> orders.get(job) + "-"
                        + columns.get(Field.STEP)
                                .map(step -> step.name(job)
                                        .orElseThrow(() -> step.refuse(job, "is empty; give each row its step")))
                                .orElseGet(() -> counts.merge(orders.get(job), 1, Integer::sum)
                                        .toString()))
                .toList();
    }

    private static List<String> names(Column column) {
        return IntStream.range(0, column.size())
                .mapToObj(job -> column.name(job)
                        .orElseThrow(() -> column.refuse(
                                job, "is empty; give the job an id, or use " + Mapping.ignoring(column.heading()))))
                .toList();
    }

    private InvalidInputException repeated(Column column, int earlier, int job) {
        Grid jobs = column.jobs();
        return new InvalidInputException("id " + ids.get(job) + " is in " + jobs.shape().line + "s "
                + jobs.lines().get(earlier).number() + " and "
                + jobs.lines().get(job).number() + " of " + column
                + "; give each job its own, or number them with " + Mapping.ignoring(column.heading()));
    }
}
