package io.takt.cli.files;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A column's name, taken apart: "Processing time (hours)" has the words "processing time" and the note "hours".
 *
 * @param words in lower case and without accents, with a space between them
 * @param note what stood in brackets, or a unit that ended the name, in lower case
 * @param keys the words run together: as written, in the singular, and without those that tell nothing
 */
record Heading(String text, String words, String note, List<String> keys) {
    private static final String UNNAMED = "#";
    private static final Pattern BRACKETS = Pattern.compile("[(\\[{]([^)\\]}]*+)[)\\]}]");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]++|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final Pattern NOT_ALPHANUMERIC = Pattern.compile("[^\\p{L}\\p{N}]++");
    private static final Pattern PENALTY = Pattern.compile("(late)?penalty(cost)?|latecost");
    private static final Pattern NOTE_BREAK = Pattern.compile("[^\\p{L}:]++");
    private static final Pattern PLURAL = Pattern.compile("(?<=\\p{L}[a-rtv-z])s\\b");
    private static final Pattern FILLER = Pattern.compile(
            "\\b(job|task|order|op|operation|step|planned|plan|scheduled"
                    + "|assigned|required|requested|customer|total|std|standard|est|estimated|expected|initially|initial|original"
                    + "|final|target|the|of|for|in|default|primary|preferred|main|production|vorgabe|soll|geplante[rs]?|erwartete)\\b");

    /** What "hours" may follow and still be a duration. */
    private static final Pattern WORKED = Pattern.compile(" *+(machine|machining|labou?r|allocated|operating)? *+");

    private static final Pattern PER_PIECE = Pattern.compile(
            "(?i)(?:/|(?<!\\p{Ll})(?:per|pro|je)|(?-i:Per))[ _]*+"
                    + "(?:(\\d++)|(?=\\p{L}))[ _]*+(?:units?|pieces?|pcs?|parts?|items?|ea|stk|st|stück|kg)?(?!\\p{L})|\\beach\\b");
    private static final Pattern TIME_WORD = Pattern.compile("time|duration|zeit|dauer|\\b(run|processing)\\b");
    private static final Pattern PER_TIME =
            Pattern.compile("(?i)(?:/|(?<!\\p{L})(?:per|pro|je)[ _]|(?-i:Per)) *+(\\p{L}++)");
    private static final Pattern SETUP_WORD = Pattern.compile("set ?up|change ?over|\\b(um)?rue?st");
    private static final Pattern OF_TAKT = Pattern.compile("takt(machine|start|end|lateness|cost|changeover)");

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
            return of(cell.text(), plain.equals("#") ? "no" : squash(note), "");
        }
        String last = words.get(words.size() - 1);
        // "Days until due" has its unit in front.
        boolean leads = words.size() > 1 && squash(words.get(0)).matches("days|hours|minutes");
        Heading whole = of(cell.text(), spaced(words), leads ? words.get(0) + " " + note : note);
        if (Unit.named(last).isEmpty()
                || (words.size() == 1 && last.length() <= 2)
                || Field.matching(whole)
                        .filter(field -> field.doubt(whole) == field.rank(whole))
                        .isPresent()) {
            return whole;
        }
        words.remove(words.size() - 1);
        if (!words.isEmpty() && List.of("in", "per", "pro").contains(squash(words.get(words.size() - 1)))) {
            words.remove(words.size() - 1);
        }
        // "Hours" or "Planned hours" is a duration; "Day" and "Week" are more likely dates.
        boolean worked = last.toLowerCase(Locale.ROOT).matches(".*s|min|std|stunden|minuten")
                && WORKED.matcher(FILLER.matcher(spaced(words)).replaceAll("")).matches();
        if (worked || words.isEmpty()) {
            words.add(worked ? "time" : last);
        }
        return of(cell.text(), spaced(words), last + " " + note);
    }

    /** A column with no heading goes by its number, as in {@code --column '#3=due'}. */
    static Heading at(int index, Cell cell) {
        return cell.blank() ? of("#" + (index + 1), UNNAMED, "") : of(cell);
    }

    private static Heading of(String text, String words, String note) {
        String singular = PLURAL.matcher(words).replaceAll("");
        List<String> keys = Stream.of(words, singular, FILLER.matcher(singular).replaceAll(""))
                .map(each -> each.replace(" ", ""))
                .toList();
        return new Heading(text, words, note.strip().toLowerCase(Locale.ROOT), keys);
    }

    private static String spaced(List<String> words) {
        return words.stream().map(Heading::squash).collect(Collectors.joining(" "));
    }

    String key() {
        return keys.get(0);
    }

    /** By its words, or by all that is written, since "Days" and "Working days" lose their last as a unit. */
    boolean matches(Pattern pattern) {
        return pattern.matcher(words).matches() || pattern.matcher(allWords()).matches();
    }

    /** With its unit and what stands in brackets. */
    String allWords() {
        return spaced(List.of(WORD_BREAK.split(text, 0)));
    }

    boolean unnamed() {
        return words.equals(UNNAMED);
    }

    /** Lower case, with letters and digits only. Decomposing turns accents into marks, which go with the rest. */
    static String squash(String text) {
        String decomposed = Cell.normalised(text, Normalizer.Form.NFKD);
        return NOT_ALPHANUMERIC.matcher(decomposed).replaceAll("").toLowerCase(Locale.ROOT);
    }

    /** The field that this name usually means. Its unit can decide: a penalty per hour is a weight. */
    Optional<Field> field() {
        if (isPenalty() && unit().isPresent()) {
            return Optional.of(Field.TARDINESS_WEIGHT);
        }
        if (pieces().isPresent()
                && !mentionsSetup()
                && (TIME_WORD.matcher(words).find() || unit().isPresent())) {
            return Optional.of(Field.TIME_PER_PIECE);
        }
        Optional<Field> field = Field.matching(this);
        boolean counts =
                field.map(own -> own == Field.QUANTITY || own == Field.UNIT).orElse(key().matches("parts|capacity"));
        return counts && perUnit().isPresent() ? Optional.of(Field.RATE) : field;
    }

    /** How many pieces its values are for, if it says so: 100 for "min/100 pcs". */
    OptionalDouble pieces() {
        return PER_PIECE
                .matcher(text)
                .results()
                .mapToDouble(match -> match.group(1) == null ? 1 : Double.parseDouble(match.group(1)))
                .findFirst();
    }

    /** The hours of "Units per hour". */
    Optional<Unit> perUnit() {
        return PER_TIME.matcher(note + " " + text)
                .results()
                .flatMap(match -> Unit.named(match.group(1)).stream())
                .findFirst()
                .or(() -> key().matches("[up]ph") ? Optional.of(Unit.HOURS) : Optional.empty());
    }

    boolean isTotal() {
        return key().matches("total(processing)?(time|duration)?|gesamt(zeit|dauer)");
    }

    boolean isPenalty() {
        return PENALTY.matcher(key()).matches();
    }

    boolean mentionsSetup() {
        return SETUP_WORD.matcher(words).find() || key().equals("sij");
    }

    /** Whether it is one of the columns that Takt adds to a file. */
    boolean isOfTakt() {
        return OF_TAKT.matcher(key()).matches();
    }

    Heading withNote(String more) {
        return new Heading(text, words, (note + " " + more.toLowerCase(Locale.ROOT)).strip(), keys);
    }

    /** With this unit, whatever it says itself. */
    Heading in(Unit unit) {
        return new Heading(text, words, "per " + unit, keys);
    }

    /** The unit of time in the note. The symbols d and w are not units beside the names that they stand for. */
    Optional<Unit> unit() {
        boolean symbol = (key().startsWith("due") && note.matches("d(_?[ij])?")) || note.matches("w(_?[ij])?|d_[ij]");
        if (symbol || unevenUnit().isPresent()) {
            return Optional.empty();
        }
        // "Minutes per unit" has its unit among its words.
        return NOTE_BREAK
                .splitAsStream(pieces().isPresent() ? note + " " + words : note)
                .flatMap(word -> Unit.named(word).stream())
                .findFirst();
    }

    Optional<String> unevenUnit() {
        return UNEVEN.matcher(note).results().map(match -> match.group()).findFirst();
    }
}
