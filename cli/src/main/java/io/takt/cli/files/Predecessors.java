package io.takt.cli.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads columns of predecessors and successors. They may name jobs by id, by their step in the order, or by name. */
final class Predecessors {
    /** As MS Project writes a link: 3FS+2 days. The second group is its kind, in English or German. */
    private static final Pattern LINK = Pattern.compile("(\\d++) ?(FS|EA|SS|FF|SF|AA|EE|AE)? ?([+-].*+)?");

    private static final Pattern NO_LAG = Pattern.compile("[+-] ?0++(?![.,]0*+[1-9])\\D*+");

    private final Columns columns;
    private final JobIds ids;
    private final Set<String> finished;
    private final boolean stepsFirst;
    private final Map<String, Integer> byId = new HashMap<>();
    private final Map<List<String>, List<Integer>> byStep = new HashMap<>();
    private final Map<String, Integer> byOtherName = new HashMap<>();

    /** @param finished the ids of rows that were left out, which hold nothing up */
    private Predecessors(Columns columns, JobIds ids, Set<String> finished) {
        this.columns = columns;
        this.ids = ids;
        this.finished = finished;
        stepsFirst = columns.has(Field.STEP)
                && columns.get(Field.ID).filter(Column::numeric).isEmpty();
        ids.jobs().forEach(job -> {
            byId.put(ids.of(job), job);
            byOtherName.putIfAbsent(plain(ids.of(job)), job);
            byStep.computeIfAbsent(
                            List.of(
                                    ids.orderOf(job),
                                    plain(columns.cell(Field.STEP, job).name())),
                            key -> new ArrayList<>())
                    .add(job);
        });
        columns.fitting(Field.ID).stream()
                .filter(column -> column.names().size() == ids.jobs().count())
                .forEach(column -> ids.jobs()
                        .forEach(job -> byOtherName.putIfAbsent(column.cell(job).name(), job)));
    }

    /** For each row, the rows that it waits for. */
    static List<Set<Integer>> read(Columns columns, JobIds ids, Set<String> finished) {
        List<Set<Integer>> after = Stream.<Set<Integer>>generate(() -> new LinkedHashSet<>(2))
                .limit(columns.size())
                .toList();
        if (columns.has(Field.AFTER) || columns.has(Field.BEFORE)) {
            Predecessors reader = new Predecessors(columns, ids, finished);
            for (int row = 0; row < columns.size(); row++) {
                int job = ids.firstRow(row);
                after.get(job).addAll(reader.named(Field.AFTER, row));
                reader.named(Field.BEFORE, row)
                        .forEach(later -> after.get(later).add(job));
            }
        }
        return after;
    }

    private List<Integer> named(Field field, int job) {
        Column column = columns.get(field).orElse(null);
        if (column == null || column.cell(job).blank()) {
            return List.of();
        }
        return find(column.cell(job).name(), job)
                .orElseGet(() -> NameLists.of(column, job).stream()
                        .flatMap(name -> find(name, job).orElseGet(() -> linked(name, column, job, field)).stream())
                        .toList());
    }

    private List<Integer> linked(String name, Column column, int job, Field field) {
        Matcher link = LINK.matcher(name);
        if (link.matches() && (link.group(2) != null || link.group(3) != null)) {
            boolean plain = (link.group(2) == null || link.group(2).matches("FS|EA"))
                    && (link.group(3) == null || NO_LAG.matcher(link.group(3)).matches());
            if (!plain) {
                throw column.refuse(
                        job,
                        '"' + name + "\" cannot be honoured: a job starts when those before it have ended,"
                                + " with no lag or overlap; make it " + link.group(1)
                                + ", and any wait a step of its own");
            }
            return find(link.group(1), job).orElseGet(() -> linked(link.group(1), column, job, field));
        }
        if (Cell.of(name).saysNothing() || name.equals("-1")) {
            return List.of();
        }
        List<Optional<List<Integer>>> words =
                Arrays.stream(name.split(" ", -1)).map(word -> find(word, job)).toList();
        if (field == Field.AFTER && words.stream().allMatch(Optional::isEmpty) && ids.takeUnlisted(job, name)) {
            return List.of();
        }
        if (!words.stream().allMatch(Optional::isPresent)) {
            throw column.refuse(
                    job,
                    "job " + ids.of(job) + " is " + field + " " + name + ", but no job has that id; add that job,"
                            + " or remove the link");
        }
        return words.stream().flatMap(word -> word.orElseThrow().stream()).toList();
    }

    /** Where steps have numbers, a number means a step of the job's own order. */
    private Optional<List<Integer>> find(String name, int job) {
        Optional<List<Integer>> step = Optional.ofNullable(byStep.get(List.of(ids.orderOf(job), plain(name))));
        Optional<List<Integer>> id = Stream.of(name, plain(name))
                .flatMap(each -> Stream.ofNullable(byId.getOrDefault(each, byOtherName.get(each))))
                .findFirst()
                .map(List::of);
        return (stepsFirst ? step.or(() -> id) : id.or(() -> step.filter(unused -> columns.has(Field.STEP))))
                .or(() -> finished.contains(name) ? Optional.of(List.of()) : Optional.empty());
    }

    /** A spreadsheet drops leading zeros, and pandas adds decimals. */
    static String plain(String name) {
        return name.isEmpty() || !Character.isDigit(name.charAt(0))
                ? name
                : name.replaceFirst("^0*(\\d+?)(\\.0++)?$", "$1");
    }
}
