package io.takt.cli.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A column's name, taken apart: "Processing time (hours)" has the key {@code processingtime} and the note "hours".
 *
 * @param note what stood in brackets, or a unit that ended the name, in lower case
 */
record Heading(String text, String key, String note) {
    private static final String UNNAMED = "#";
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^)\\]}]*+)[)\\]}]");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]++");
    private static final Pattern PENALTY = Pattern.compile("(late)?penalty(cost)?|latecost");
    private static final Pattern NOTE_BREAK = Pattern.compile("[^\\p{L}:]++");

    /** Spans whose length in minutes depends on something that a file does not say. */
    private static final Pattern UNEVEN =
            Pattern.compile("months?|years?|shifts?|periods?|(work(ing)?|business) ?days?");

    static Heading of(Cell cell) {
        String plain = cell.plain();
        Matcher brackets = BRACKETS.matcher(plain);
        String note =
                String.join(" ", brackets.results().map(match -> match.group(1)).toList());
        List<String> words = new ArrayList<>(WORD_BREAK
                .splitAsStream(brackets.replaceAll(" "))
                .filter(word -> !word.isEmpty())
                .toList());
        if (words.isEmpty()) {
            return new Heading(cell.text(), plain.equals("#") ? "no" : squash(note), "");
        }
        String last = words.get(words.size() - 1);
        boolean named = Field.matching(squash(String.join("", words))).isPresent();
        if (!named && Unit.named(last).isPresent() && (words.size() > 1 || last.length() > 2)) {
            note = last + " " + note;
            words.remove(words.size() - 1);
            if (!words.isEmpty() && List.of("in", "per").contains(squash(words.get(words.size() - 1)))) {
                words.remove(words.size() - 1);
            }
        }
        // "Hours" alone is a vague name for a duration; "Day" and "Week" are more likely dates.
        boolean bareUnit = words.isEmpty() && last.toLowerCase(Locale.ROOT).matches(".*s|min|std|stunden|minuten");
        String key = bareUnit ? "time" : squash(words.isEmpty() ? last : String.join("", words));
        return new Heading(cell.text(), key, note.strip().toLowerCase(Locale.ROOT));
    }

    /** A column with no heading goes by its number, as in {@code --column '#3=due'}. */
    static Heading at(int index, Cell cell) {
        return cell.blank() ? new Heading("#" + (index + 1), UNNAMED, "") : of(cell);
    }

    boolean unnamed() {
        return key.equals(UNNAMED);
    }

    /** Lower case, with letters and digits only. Decomposing turns accents into marks, which go with the rest. */
    static String squash(String text) {
        String decomposed = Cell.normalised(text, Normalizer.Form.NFKD);
        return NOT_ALPHANUMERIC.matcher(decomposed).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The field that this name usually means. A penalty is a weight only when it is per unit of time. */
    Optional<Field> field() {
        boolean rate = isPenalty() && unit().isPresent();
        return rate ? Optional.of(Field.TARDINESS_WEIGHT) : Field.matching(key);
    }

    boolean isPenalty() {
        return PENALTY.matcher(key).matches();
    }

    Heading withNote(String more) {
        return new Heading(text, key, (note + " " + more.toLowerCase(Locale.ROOT)).strip());
    }

    /** The unit of time in the note. The symbols d and w are not units beside the names that they stand for. */
    Optional<Unit> unit() {
        boolean symbol = (key.startsWith("due") && note.matches("d(_?[ij])?")) || note.matches("w(_?[ij])?|d_[ij]");
        if (symbol || unevenUnit().isPresent()) {
            return Optional.empty();
        }
        return NOTE_BREAK
                .splitAsStream(note)
                .flatMap(word -> Unit.named(word).stream())
                .findFirst();
    }

    Optional<String> unevenUnit() {
        return UNEVEN.matcher(note).results().map(match -> match.group()).findFirst();
    }
}
