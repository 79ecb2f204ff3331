package io.takt.cli.label;

import io.takt.core.InvalidInputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A number, or a range such as {@code 500-700}, as options take them. */
public record Range(int first, int last) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

    public static Range parse(String option, String text) {
        Matcher matcher = FORM.matcher(text.strip());
        if (matcher.matches()) {
            int first = Integer.parseInt(matcher.group(1));
            int last = matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
            if (first <= last) {
                return new Range(first, last);
            }
        }
        throw new InvalidInputException(option + " has '" + text + "'; give a number, or a rising range such as 3-12");
    }

    public IntStream values() {
        return IntStream.rangeClosed(first, last);
    }
}
