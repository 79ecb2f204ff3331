package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The user's {@code --column HEADING=FIELD} choices, over the names that Takt knows. */
record Mapping(List<Choice> choices) {
    static final Mapping NONE = new Mapping(List.of());

    private static final String IGNORE = "ignore";

    /** An empty field means that the column is ignored. */
    record Choice(String heading, Optional<Field> field) {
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
        if (equals > 0 && (right.equalsIgnoreCase(IGNORE) || Field.named(right).isPresent())) {
            return new Choice(left, Field.named(right));
        }
        if (!right.isEmpty()
                && (left.equalsIgnoreCase(IGNORE) || Field.named(left).isPresent())) {
            return new Choice(right, Field.named(left));
        }
        List<String> fields = Arrays.stream(Field.values()).map(Field::toString).toList();
        throw new InvalidInputException("--column " + option + " must be HEADING=FIELD, where FIELD is "
                + String.join(", ", fields) + " or " + IGNORE);
    }

    /** The option as a user would type it in a shell. */
    static String option(Heading heading, Object field) {
        String value = heading.text() + "=" + field;
        return "--column " + (value.matches("[\\w=.-]+") ? value : "'" + value.replace("'", "'\\''") + "'");
    }

    static String ignoring(Heading heading) {
        return option(heading, IGNORE);
    }

    Optional<Choice> choiceFor(Heading heading) {
        return choices.stream().filter(choice -> choice.names(heading)).findFirst();
    }

    Optional<Field> fieldOf(Heading heading) {
        return choiceFor(heading).map(Choice::field).orElseGet(heading::field);
    }
}
