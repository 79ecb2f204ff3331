package io.takt.cli.files;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Columns that Takt will neither read nor pass over until the user says which, since a guess would spoil the plan. */
final class Doubts {
    /** Headings, by their words, of something that Takt cannot plan. */
    private record Unsupported(Pattern words, String reason) {
        Unsupported(String words, String reason) {
            this(Pattern.compile(words), reason);
        }
    }

    /** Headings, by their words, that look like a field which no column gives. */
    private record Likeness(Field field, Pattern words) {
        Likeness(Field field, String words) {
            this(field, Pattern.compile(".*(" + words + ")( (dates?|times?|at|by|ids?|names?|codes?|no|number))*"));
        }
    }

    private static final List<Unsupported> UNSUPPORTED = List.of(
            new Unsupported(".*earliness.*|early ?(weight|penalty|cost)", "a cost of finishing early is not supported"),
            new Unsupported(
                    "hard ?(deadline|due ?(date)?)|latest ?(start|finish|end) ?(time|date)?",
                    "hard deadlines are not supported (a due date with a high late_fee comes close)"),
            new Unsupported("(cost ?)?curve", "cost curves are read from events, not from files"),
            new Unsupported(
                    "(tear ?down|clean(ing| ?up)?|abrust) ?(time|duration|zeit)?",
                    "time after a job is not supported (add it to the duration or the setup)"),
            new Unsupported(
                    "(percent )?complete|percent (done|completed)|(production )?progress( (percent|pct))?|fortschritt",
                    "work that is partly done is not supported (give what is left as the duration)"));
    private static final Pattern LAG = Pattern.compile(
            "lag( time)?|overlap.*|(transport|transfer|move|wait(ing)?|queue|cooling|curing|drying|post op) ?(time)?|(liege|transport)zeit");
    private static final Pattern LINKS = Pattern.compile(
            ".*(predecessor|successor|preceden|prerequisite|dependenc|depends ?on|vorganger|nachfolger).*");
    private static final List<Likeness> LIKENESSES = List.of(
            new Likeness(
                    Field.DUE,
                    "\\b(due|deadlines?|delivery date|(finish|end|completion) (date|by))|liefertermin|fallig\\w*"),
            new Likeness(Field.RELEASE, "\\b(released?|ready|arrival|earliest start|start date)|starttermin"),
            new Likeness(
                    Field.MACHINE,
                    "\\b(machines?|resources?|work ?cent(er|re)s?|work ?stations?)|maschinen?|arbeitsplatz"));

    private static final Pattern PRIORITY = Pattern.compile(
            ".*(\\bprio(rity|rities|ritat|rite|ridad)?|\\burgency)( ?(level|code|class|score|rank))?|(is )?(rush|urgent|expedited?)( (order|job|flag))?");
    private static final Pattern MASS = Pattern.compile("\\b(kg|g|lbs?|t|tons?|tonnes?|oz)\\b");
    private static final Pattern OTHER_EVENT = Pattern.compile("cancel|start|finish|calendar");
    private static final Pattern NOT_A_TIME =
            Pattern.compile(".*\\b(cost|price|rate|notes?|instructions?|by|sheet|family|group|class|type|code|unit)");

    private Doubts() {}

    /** For a column that Takt would read because of its name alone. */
    static Optional<String> ofUsed(Column column, Field field) {
        Heading heading = column.heading();
        if (field == Field.WEIGHT && MASS.matcher(heading.note()).find() && !column.empty()) {
            return Optional.of(looksLikeMass(column));
        }
        return Optional.empty();
    }

    /** Puts each unread column in doubt that looks as if it changes the answer. */
    static void raise(Columns columns) {
        Field priced = columns.has(Field.DUE) ? Field.TARDINESS_WEIGHT : Field.COMPLETION_WEIGHT;
        columns.get(Field.WEIGHT)
                .ifPresent(plain -> columns.get(priced)
                        .ifPresent(named -> columns.doubt(
                                plain,
                                "and " + named + " could both be " + priced + "; keep one, as with "
                                        + Mapping.ignoring(plain.heading()))));
        for (Column column : columns.unused()) {
            if (!column.saysNothing()) {
                unsupported(column, columns)
                        .map(reason -> "cannot be honoured: " + reason + "; to plan without it, use "
                                + Mapping.ignoring(column.heading()))
                        .or(() -> ofCost(column, columns))
                        .or(() -> ofShop(column, columns))
                        .or(() -> ofMissingField(column, columns))
                        .or(() -> WorkDoubts.of(column, columns))
                        .or(() -> ValueDoubts.of(column, columns))
                        .ifPresent(doubt -> columns.doubt(column, doubt));
            }
        }
    }

    private static Optional<String> unsupported(Column column, Columns columns) {
        String words = column.heading().words();
        boolean routed = columns.has(Field.STEP) || columns.has(Field.AFTER) || columns.has(Field.BEFORE);
        if (routed && LAG.matcher(words).matches() && ColumnValues.hasDigits(column)) {
            return Optional.of("waiting between steps is not supported (make it a step of its own)");
        }
        if ((words.equals("summary") && column.names().stream().anyMatch(name -> name.matches("(?i)yes|true|ja")))
                || (words.matches("outline level|gliederungsebene")
                        && column.names().size() > 1)) {
            return Optional.of("summary tasks would be planned as jobs (filter them out)");
        }
        if (words.equals("constraint date")) {
            return Optional.of("constraints are not supported (map it to release or due if it is one of those)");
        }
        return UNSUPPORTED.stream()
                .filter(each -> each.words().matcher(words).matches())
                .filter(each ->
                        ColumnValues.hasDigits(column) || column.jobs().shape().isJson())
                .filter(each -> !column.filled().allMatch(cell -> cell.text().matches("0++ ?%")))
                .map(Unsupported::reason)
                .findFirst();
    }

    private static Optional<String> ofCost(Column column, Columns columns) {
        Heading heading = column.heading();
        if (Arrays.stream(Field.values()).anyMatch(field -> field.isRate() && columns.has(field))) {
            return Optional.empty();
        }
        if (PRIORITY.matcher(heading.words()).matches()
                && (column.size() == 1
                        || column.names().size() > 1
                        || column.filled().count() < column.size())) {
            return Optional.of(
                    Priorities.areWords(column)
                            ? "says which jobs matter more, but not by how much; use "
                                    + Mapping.option(heading, Field.WEIGHT) + " to weigh its levels 1, 2, 3, or "
                                    + Mapping.ignoring(heading)
                            : "may be a rank (1 comes first) or a weight (higher comes first); use "
                                    + Mapping.option(heading, Field.RANK) + ", " + Mapping.option(heading, Field.WEIGHT)
                                    + " or " + Mapping.ignoring(heading));
        }
        return heading.isPenalty() || heading.words().matches(".*\\bpenalt(y|ies)")
                ? Optional.of(
                        "may be paid once or for each unit of time late; use " + Mapping.option(heading, Field.LATE_FEE)
                                + " or " + Mapping.option(heading, Field.TARDINESS_WEIGHT))
                : Optional.empty();
    }

    private static Optional<String> ofShop(Column column, Columns columns) {
        Heading heading = column.heading();
        boolean hasMachine = columns.has(Field.MACHINE) || columns.has(Field.ON);
        if (heading.mentionsSetup() && !NOT_A_TIME.matcher(heading.words()).matches()) {
            if (!column.numeric()) {
                return Optional.of("may name families; give their changeovers with --setups FILE, or use "
                        + Mapping.ignoring(heading));
            }
            return Optional.of(columns.get(Field.SETUP)
                    .map(used -> "and " + used + " could both be setup; keep one, as with " + Mapping.ignoring(heading))
                    .orElseGet(() -> mayBe(heading, Field.SETUP)));
        }
        if (LINKS.matcher(heading.words()).matches() && !columns.has(Field.AFTER)) {
            return Optional.of(mayLink(heading));
        }
        if (Field.ON.fits(heading)) {
            return Optional.of("may name machines or count them; use " + Mapping.option(heading, Field.ON) + ", "
                    + Mapping.option(heading, Field.MACHINE_COUNT) + " or " + Mapping.ignoring(heading));
        }
        if (heading.key().equals("type")
                && column.filled()
                        .anyMatch(cell -> OTHER_EVENT.matcher(cell.text()).matches())) {
            return Optional.of("has events other than submit, but a file lists jobs only; remove them, or use "
                    + Mapping.ignoring(heading));
        }
        boolean groups = heading.key().equals("group") && column.jobs().shape() == Grid.Shape.JSON;
        boolean lines = ColumnValues.isLine(heading) && heading.key().matches("lin(e|ie).*(?<!s)") && !column.unique();
        return !hasMachine && (groups || lines) && column.names().size() > 1
                ? Optional.of(mayNameMachines(heading))
                : Optional.empty();
    }

    private static Optional<String> ofMissingField(Column column, Columns columns) {
        Heading heading = column.heading();
        if (heading.words().matches(".*\\b(actual|real|ist|last|previous|days)\\b.*")) {
            return Optional.empty();
        }
        return LIKENESSES.stream()
                .filter(each -> !columns.has(each.field())
                        && each.words().matcher(heading.words()).matches())
                .map(Likeness::field)
                .filter(field -> field == Field.MACHINE
                        ? !columns.has(Field.ON) && column.names().size() > 1
                        : ColumnValues.hasDigits(column))
                .findFirst()
                .map(field -> mayBe(heading, field));
    }

    static String mayBe(Heading heading, Field field) {
        return "may be the jobs' " + field + "; use " + Mapping.option(heading, field) + ", or "
                + Mapping.ignoring(heading);
    }

    static String mayLink(Heading heading) {
        return "may link jobs; use " + Mapping.option(heading, Field.AFTER) + ", "
                + Mapping.option(heading, Field.BEFORE) + " or " + Mapping.ignoring(heading);
    }

    static String mayNameMachines(Heading heading) {
        return "may name machines; use " + Mapping.option(heading, Field.MACHINE) + ", or " + Mapping.ignoring(heading)
                + " to plan all jobs on one";
    }

    static String looksLikeMass(Column column) {
        return column + " looks like a mass, not a cost of time; use " + Mapping.ignoring(column.heading()) + ", or "
                + Mapping.option(column.heading(), Field.WEIGHT) + " if heavier jobs are more urgent";
    }
}
