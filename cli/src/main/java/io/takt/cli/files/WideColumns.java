package io.takt.cli.files;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds the columns over which a row spreads several machines, each with its time. */
final class WideColumns {
    /** Headings, by their words, of the time of one process: "Welding time", but not "Waiting time". */
    static final Pattern PROCESS = Pattern.compile(
            "(?!(wait|remain|start|end|process|runn|operat|work|queu|queue|rank|rat|open|clos|outstand|pend|bill|shipp|carry|hold|order|sell|pric|sav|plann|schedul)ing\\b)"
                    + "(\\p{L}{3,}ing|assembly|inspection|test|qc|cut|weld|paint|pack|print|build|load|unload|mill|drill|prep|preparation|fabrication)( (time|duration))?");

    /** Parts of a job's work that have no machine of their own. */
    private static final Pattern NO_MACHINE =
            Pattern.compile("(un)?load(ing)?|prep(aration)?|(handl|clean|cool|sett|tool|mov)ing");

    private static final Pattern TIME_WORDS =
            Pattern.compile("\\b(processing|proc|times?|duration|dauer|zeit|pt?|on|at|per|unit|piece)\\b");
    private static final Pattern MACHINE = Pattern.compile(
            "(m|mc|mach|machine|maschine|maquina|line|l|station|wc|resource|p|t)? ?\\d{1,3}+|(machine|line|station) \\p{L}");
    private static final Pattern STAGE = Pattern.compile("(stage|step|op|operation|process|phase) ?\\d{1,3}+");
    private static final Pattern NUMBERING = Pattern.compile("\\b(stage|step|op|operation) ?(?=\\d)|\\d++");
    private static final Pattern BETWEEN_TIMES = Pattern.compile(" *+(?:[,;|]|-*+>|→| ) *+");

    record Visit(String machine, Cell time, Optional<Unit> unit) {}

    /**
     * @param columns all that the visits come from
     * @param meaning {@link Field#STEP} or {@link Field#ON}, where the file shows which
     * @param visits those of a row
     */
    record Spread(List<Column> columns, List<Column> times, Optional<Field> meaning, IntFunction<List<Visit>> visits) {}

    private final List<Column> all;
    private final Mapping mapping;

    WideColumns(List<Column> all, Mapping mapping) {
        this.all = all.stream()
                .filter(column -> mapping.choiceFor(column.heading())
                        .filter(Mapping.Choice::ignored)
                        .isEmpty())
                .toList();
        this.mapping = mapping;
    }

    /** For a table whose only headings are machines. */
    static Optional<TableLayout> layout(Grid grid) {
        return IntStream.range(0, Math.min(grid.lines().size(), TableLayout.SEARCH_DEPTH))
                .filter(line -> grid.lines().get(line).filled().stream()
                                .limit(TableLayout.SEARCH_DEPTH)
                                .filter(cell -> !Quantities.isAmount(cell) && isOfMachine(Heading.of(cell)))
                                .count()
                        > 1)
                .mapToObj(line -> new TableLayout(
                        line, false, Set.of(), grid.lines().get(line).filled().size()))
                .findFirst();
    }

    Optional<Spread> spread() {
        return pairs().or(this::lists).or(this::matrix);
    }

    /** Columns such as M1 and M2 that say yes or no, beside a duration and no machine. */
    List<Column> flags() {
        List<Column> flags = all.stream()
                .filter(column -> MACHINE.matcher(column.heading().words()).matches())
                .toList();
        boolean marked = flags.size() > 1
                && flags.stream().flatMap(Column::filled).allMatch(cell -> cell.saysYes() || cell.saysNo())
                && flags.stream().anyMatch(column -> !column.saysNothing())
                && mapping.choices().stream()
                        .noneMatch(choice -> choice.ignored()
                                && MACHINE.matcher(Heading.of(Cell.of(choice.heading()))
                                                .words())
                                        .matches());
        return marked
                        && !having(Field.DURATION, Field.TIME_PER_PIECE).isEmpty()
                        && having(Field.MACHINE, Field.ON).isEmpty()
                ? flags
                : List.of();
    }

    /** Machine 1, Time 1, Machine 2, Time 2. */
    private Optional<Spread> pairs() {
        List<Column> machines = numbered(Field.MACHINE);
        List<Column> times = numbered(Field.DURATION);
        if (machines.size() < 2
                || machines.size() != times.size()
                || !times.stream().allMatch(WideColumns::holdsTimes)) {
            return Optional.empty();
        }
        return Optional.of(new Spread(
                Stream.concat(machines.stream(), times.stream()).toList(),
                times,
                Optional.of(Field.STEP),
                job -> IntStream.range(0, times.size())
                        .mapToObj(at -> visit(machines.get(at).name(job).orElse(""), times.get(at), job))
                        .toList()));
    }

    private List<Column> numbered(Field field) {
        Map<String, List<Column>> byWords = all.stream()
                .collect(Collectors.groupingBy(column -> NUMBERING
                        .matcher(column.heading().words())
                        .replaceAll("")
                        .strip()));
        return byWords.entrySet().stream()
                .filter(same -> same.getValue().size() > 1 && field.fits(Heading.of(Cell.of(same.getKey()))))
                .flatMap(same -> same.getValue().stream())
                .sorted(Comparator.comparingInt(Column::index))
                .toList();
    }

    /** A list of times in one cell, and as many machines in another. */
    private Optional<Spread> lists() {
        Column times = Stream.concat(
                        having(Field.DURATION, Field.TIME_PER_PIECE).stream(),
                        having(Field.STEP, Field.ON).stream().filter(column -> Field.DURATION.fits(column.heading())))
                .filter(column -> column.filled()
                        .anyMatch(cell -> !cell.typed()
                                && BETWEEN_TIMES.matcher(cell.text()).find()))
                .filter(column -> column.filled()
                        .flatMap(cell -> times(cell).stream())
                        .allMatch(cell -> cell.text().matches("\\d++(\\.\\d++)?")))
                .findFirst()
                .orElse(null);
        if (times == null) {
            return Optional.empty();
        }
        // Two numbers with a comma between them are more often one, with decimals.
        boolean surely = !times.numeric();
        Optional<Column> machines = all.stream()
                .filter(column -> !column.equals(times)
                        && (Routes.named(column.heading())
                                || Field.MACHINE.fits(column.heading())
                                || Field.ON.fits(column.heading())))
                .filter(column -> IntStream.range(0, column.size())
                        .allMatch(job -> Routes.stops(column.cell(job)).size()
                                == times(times.cell(job)).size()))
                .findFirst();
        if (machines.isEmpty()
                ? !times.filled().allMatch(cell -> cell.text().startsWith("["))
                        || !having(Field.MACHINE, Field.ON).stream().allMatch(times::equals)
                : !surely && times.jobs().shape() == Grid.Shape.SEMICOLON_TEXT) {
            return Optional.empty();
        }
        Optional<Field> meaning = machines.flatMap(column -> Routes.listedIn(column)
                ? Optional.of(Field.STEP)
                : Optional.of(Field.ON)
                        .filter(on -> surely
                                && on.fits(column.heading())
                                && !column.heading().key().equals("machines")));
        return Optional.of(new Spread(
                Stream.concat(machines.stream(), Stream.of(times)).toList(), List.of(times), meaning, job -> {
                    List<Cell> own = times(times.cell(job));
                    List<String> names = machines.map(column -> Routes.stops(column.cell(job)))
                            .orElse(List.of());
                    return IntStream.range(0, own.size())
                            .mapToObj(at -> new Visit(
                                    names.isEmpty() ? "M" + (at + 1) : names.get(at),
                                    own.get(at),
                                    times.heading().unit()))
                            .toList();
                }));
    }

    private static List<Cell> times(Cell cell) {
        return BETWEEN_TIMES
                .splitAsStream(cell.written().strip().replaceAll("^\\[ *+| *+]$", ""))
                .map(Cell::of)
                .toList();
    }

    /** A column of times for each machine, where no other column gives the machine or the duration. */
    private Optional<Spread> matrix() {
        Set<Column> mapped = Set.copyOf(having(Field.STEP, Field.ON).stream()
                .filter(column -> mapping.choiceFor(column.heading()).isPresent())
                .toList());
        List<Column> times = all.stream()
                .filter(column -> isOfMachine(column.heading())
                        && (mapping.choiceFor(column.heading()).isEmpty() || mapped.contains(column)))
                .filter(column -> !column.empty() && holdsTimes(column))
                .toList();
        if (having(Field.DURATION, Field.TIME_PER_PIECE).stream().allMatch(times::contains) && mapped.size() > 1) {
            Set<Column> known = Set.copyOf(times);
            times = all.stream()
                    .filter(column -> known.contains(column) || (mapped.contains(column) && holdsTimes(column)))
                    .toList();
        }
        List<Column> group = times;
        List<Column> withTotal = Stream.concat(
                        group.stream(),
                        having(Field.DURATION).stream()
                                .filter(column -> column.heading().isTotal()
                                        && mapping.choiceFor(column.heading()).isEmpty()))
                .toList();
        if (group.size() < 2
                || !withTotal.containsAll(having(Field.DURATION, Field.TIME_PER_PIECE, Field.MACHINE, Field.ON))) {
            return Optional.empty();
        }
        boolean stages = group.stream()
                .map(Column::heading)
                .allMatch(heading -> STAGE.matcher(bare(heading)).matches()
                        || PROCESS.matcher(heading.words()).matches());
        List<String> names =
                group.stream().map(column -> machineOf(column.heading())).toList();
        return Optional.of(new Spread(
                withTotal,
                group,
                Optional.of(Field.STEP).filter(step -> stages),
                job -> IntStream.range(0, group.size())
                        .mapToObj(at -> visit(names.get(at), group.get(at), job))
                        .toList()));
    }

    private static Visit visit(String machine, Column times, int job) {
        return new Visit(machine, times.cell(job), times.heading().unit());
    }

    private static boolean isOfMachine(Heading heading) {
        String name = bare(heading);
        return Stream.of(MACHINE, STAGE, PROCESS)
                        .anyMatch(words -> words.matcher(name).matches())
                && !NO_MACHINE.matcher(name).matches();
    }

    private static String bare(Heading heading) {
        return TIME_WORDS.matcher(heading.words()).replaceAll("").strip().replaceAll(" ++", " ");
    }

    /** The heading as it is written, without its unit and its words for time. */
    private static String machineOf(Heading heading) {
        String name = Arrays.stream(Cell.of(heading.text())
                        .plain()
                        .replaceAll("[(\\[][^)\\]]*+[)\\]]", "")
                        .split("[ _]++", -1))
                .filter(word ->
                        !TIME_WORDS.matcher(word.toLowerCase(Locale.ROOT)).matches()
                                && (word.length() < 2 || Unit.named(word).isEmpty()))
                .collect(Collectors.joining(" "))
                .strip();
        return name.isEmpty() ? heading.text() : name;
    }

    private static boolean holdsTimes(Column column) {
        return column.empty() || column.filled().anyMatch(Quantities::isAmount);
    }

    private List<Column> having(Field... fields) {
        return all.stream()
                .filter(column -> !column.empty()
                        && mapping.fieldOf(column.heading())
                                .filter(List.of(fields)::contains)
                                .isPresent())
                .toList();
    }
}
