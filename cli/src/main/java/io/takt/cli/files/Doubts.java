package io.takt.cli.files;

import java.util.List;
import java.util.regex.Pattern;

/** Columns that Takt will neither read nor pass over until the user says which, since a guess would spoil the plan. */
final class Doubts {
    private record Constraint(Pattern headings, String reason) {
        Constraint(String headings, String reason) {
            this(Pattern.compile(headings), reason);
        }
    }

    private static final List<Constraint> UNSUPPORTED = List.of(
            new Constraint(
                    ".*(predecessor|successor|preceden|prerequisite|dependenc|dependson|vorganger|nachfolger).*"
                            + "|preds?|prec|deps?|depends|after|before|follows|precedes|precededby|blockedby|requires",
                    "precedence between jobs is not supported"),
            new Constraint(
                    ".*(setup|changeover|rustzeit).*|sij",
                    "setup times are not supported (add any that do not depend on the order to the durations)"),
            new Constraint(".*earliness.*|early(weight|penalty|cost)", "a cost of finishing early is not supported"),
            new Constraint(
                    "hard(deadline|due(date)?)|latest(start|finish|end)(time|date)?",
                    "hard deadlines are not supported (a due date with a high late_fee comes close)"),
            new Constraint(
                    "(eligible|allowed|alternative)machines?|machines", "choosing between machines is not supported"),
            new Constraint("(cost)?curve", "cost curves are read from events, not from files"));

    private static final Pattern NOTHING = Pattern.compile("(?i)[-–0.,:]++|none|n/?a|null|no|false");
    private static final Pattern PRIORITY =
            Pattern.compile("(job|task|order)?(prio(rity|ritat|rite|ridad)?|urgency)(level)?");
    private static final Pattern MASS = Pattern.compile("\\b(kg|g|lbs?|t|tons?|tonnes?|oz)\\b");
    private static final Pattern PER_PIECE = Pattern.compile("(/|per )\\s*(unit|piece|pc|part|item|ea)|\\beach\\b");
    private static final Pattern OTHER_EVENT = Pattern.compile("cancel|start|finish|calendar");

    private Doubts() {}

    /** For a column that Takt would read because of its name alone. */
    static void checkUsed(Column column, Field field) {
        Heading heading = column.heading();
        if (field == Field.WEIGHT && MASS.matcher(heading.note()).find()) {
            throw column.refuse("looks like a mass, not a cost of time; use " + Mapping.ignoring(heading) + ", or "
                    + Mapping.option(heading, Field.WEIGHT) + " if heavier jobs are more urgent");
        }
        if (field == Field.DURATION && PER_PIECE.matcher(heading.note()).find()) {
            throw column.refuse("is a time for each piece; add a column with each job's whole duration, or use "
                    + Mapping.option(heading, Field.DURATION) + " if each job is one piece");
        }
    }

    /** For a column that Takt would ignore. */
    static void checkIgnored(Column column, boolean weighted, boolean hasMachine) {
        Heading heading = column.heading();
        if (column.filled().allMatch(cell -> NOTHING.matcher(cell.text()).matches())) {
            return;
        }
        for (Constraint constraint : UNSUPPORTED) {
            if (constraint.headings().matcher(heading.key()).matches()) {
                throw column.refuse("cannot be honoured: " + constraint.reason() + "; to plan without it, use "
                        + Mapping.ignoring(heading));
            }
        }
        if (!weighted && PRIORITY.matcher(heading.key()).matches()) {
            throw column.refuse("may be a rank (1 comes first) or a weight (higher comes first); if a weight, use "
                    + Mapping.option(heading, Field.WEIGHT) + "; if a rank, add a weight column, or use "
                    + Mapping.ignoring(heading));
        }
        if (!weighted && heading.isPenalty()) {
            throw column.refuse(
                    "may be paid once or for each unit of time late; use " + Mapping.option(heading, Field.LATE_FEE)
                            + " or " + Mapping.option(heading, Field.TARDINESS_WEIGHT));
        }
        if (heading.key().equals("type")
                && column.filled()
                        .anyMatch(cell -> OTHER_EVENT.matcher(cell.text()).matches())) {
            throw column.refuse("has events other than submit, but a file lists jobs only; remove them, or use "
                    + Mapping.ignoring(heading));
        }
        if (!hasMachine
                && heading.key().equals("group")
                && column.jobs().shape() == Grid.Shape.JSON
                && column.filled().distinct().count() > 1) {
            throw column.refuse("may name machines; use " + Mapping.option(heading, Field.MACHINE) + ", or "
                    + Mapping.ignoring(heading) + " to plan all jobs on one");
        }
    }
}
