package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The user's {@code --column HEADING=FIELD:UNIT} choices, over the names that Takt knows. */
record Mapping(List<Choice> choices) {
    static final Mapping NONE = new Mapping(List.of());

    private static final String IGNORE = "ignore";

    /**
     * @param ignored whether the column is left out
     * @param field empty if the heading is to say it
     */
    record Choice(String heading, boolean ignored, Optional<Field> field, Optional<Unit> unit) {
        /** As it stands after the equals sign. */
        String meaning() {
            return Stream.of(ignored ? Optional.of(IGNORE) : field, unit)
                    .flatMap(Optional::stream)
                    .map(Object::toString)
                    .collect(Collectors.joining(":"));
        }

        boolean names(Heading candidate) {
            String key = Heading.squash(heading);
            return heading.equalsIgnoreCase(candidate.text())
                    || (!key.isEmpty() && key.equals(Heading.squash(candidate.text())));
        }
    }

    static Mapping parse(List<String> options) {
        return new Mapping(options.stream().map(Mapping::choice).toList());
    }

    /** Either side may be the field, since people remember it either way round. */
    private static Choice choice(String option) {
        int equals = option.lastIndexOf('=');
        String left = option.substring(0, Math.max(0, equals)).strip();
        String right = option.substring(equals + 1).strip();
        List<String> fields = Arrays.stream(Field.values()).map(Field::toString).toList();
        return choice(left, right)
                .or(() -> choice(right, left))
                .or(() -> choice(left, ":" + right))
                .orElseThrow(() -> new InvalidInputException("--column " + option
                        + " must be HEADING=FIELD, HEADING=UNIT or HEADING=FIELD:UNIT, where FIELD is "
                        + String.join(", ", fields) + " or " + IGNORE));
    }

    private static Optional<Choice> choice(String heading, String meaning) {
        String[] parts = meaning.split(":", 2);
        boolean ignored = parts[0].strip().equalsIgnoreCase(IGNORE);
        Optional<Field> field = Field.named(parts[0]);
        Optional<Unit> unit = parts.length > 1 ? Unit.named(parts[1]) : Optional.empty();
        boolean valid = (ignored || field.isPresent() || (parts[0].isEmpty() && unit.isPresent()))
                && unit.isPresent() == (parts.length > 1);
        return valid && !heading.isEmpty() ? Optional.of(new Choice(heading, ignored, field, unit)) : Optional.empty();
    }

    /** In {@code id=Order} both sides name a field, and only the file shows which is the heading. */
    Mapping turnedToFit(List<Sheet> sheets) {
        Predicate<String> absent = name -> sheets.stream()
                .flatMap(sheet -> sheet.grid().lines().stream().limit(TableLayout.SEARCH_DEPTH))
                .flatMap(line -> line.cells().stream())
                .noneMatch(cell -> Heading.squash(cell.text()).equals(Heading.squash(name)));
        return new Mapping(choices.stream()
                .map(choice -> choice(choice.meaning(), choice.heading())
                        .filter(turned -> absent.test(choice.heading()) && !absent.test(turned.heading()))
                        .orElse(choice))
                .toList());
    }

    /** The option as a user would type it in a shell. */
    static String option(Heading heading, Object field) {
        return "--column " + quoted(heading.text() + "=" + field);
    }

    static String quoted(String value) {
        return value.matches("[\\w=.:-]+") ? value : "'" + value.replace("'", "'\\''") + "'";
    }

    static String ignoring(Heading heading) {
        return option(heading, IGNORE);
    }

    /** The user's word on what a column is; a unit alone is none. */
    Optional<Choice> choiceFor(Heading heading) {
        return choices.stream()
                .filter(choice -> (choice.ignored() || choice.field().isPresent()) && choice.names(heading))
                .findFirst();
    }

    Optional<Field> fieldOf(Heading heading) {
        return choiceFor(heading)
                .map(Choice::field)
                .orElseGet(() -> heading.isOfTakt() ? Optional.empty() : heading.field());
    }

    /** The heading with the unit that the user gave it. */
    Heading withUnit(Heading heading) {
        return choices.stream()
                .filter(choice -> choice.names(heading))
                .flatMap(choice -> choice.unit().stream())
                .findFirst()
                .map(heading::in)
                .orElse(heading);
    }
}
