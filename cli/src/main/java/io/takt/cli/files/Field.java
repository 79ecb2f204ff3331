package io.takt.cli.files;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a column can mean. Each field lists patterns of headings, in lower case without spaces, accents or units, from
 * the surest to the vaguest. Of two columns that could be one field, the surer is taken.
 */
enum Field {
    ID(
            "(job|task)?id|(job|task)(no|nr|num|number|code|ref)",
            "jobs?|tasks?|auftrag|tache|tarea|trabajo",
            "(work|production|shop|sales)?order(id|no|nr|num|number)?|wo(no|number)?|auftrags(nr|nummer)|commande|pedido",
            "(job|task)?name|key|ticket|ref|reference|(batch|lot|activity|operation)(id|no|number)?",
            "j|i|no|nr|num|number|index|(item|part|product)(id|no|number|name)?|title|project"),
    MACHINE(
            "machine(id|name|no|number)?|maschine|maquina",
            "(resource|work(cent(er|re)|station)|station|equipment)(id|name|no|number)?|arbeitsplatz|productionline"),
    DURATION(
            "(job|task)?(duration|dur|process(ing)?(time|duration)?|proc(time)?|run(ning)?time)|p[ji]?|pt|ptime"
                    + "|dauer|bearbeitungs(zeit|dauer)|laufzeit|duree|duracion|durata",
            "(service|burst|exec(ution)?|machin(e|ing)|work|operation|production|job|task)time|timerequired|timeneeded",
            "time|t[ji]?|length|effort|work|estimate|burst|run|zeit|temps|tiempo"),
    RELEASE(
            "(job)?(released?|ready|arrival|available|availability|earlieststart)(date|time|datetime|at|from|on)?"
                    + "|r[ji]?|notbefore|startafter|freigabe(datum|termin)?|fruhesterstart|disponibilite|llegada",
            "rel|earliest|arrives|materialready"),
    DUE(
            "(job|order|customer)?(due(date|time|datetime|by|at|on)?|deadline)|d[ji]?|dd"
                    + "|fallig(keit|keitsdatum|am)?|(liefer|end)?termin|frist|echeance|datelimite|fechalimite|vencimiento",
            "(delivery|ship|promised?|required|need|target)(date|by)|(finish|complete|needed|deliver)by|promised|lieferdatum"),
    WEIGHT("(job|priority)?(weight|weighting)|w[ji]?|wt|gewichtung|poids|peso", "importance|gewicht|costrate"),
    TARDINESS_WEIGHT("(tardiness|tardy|lateness|late|delay)(weight|rate)|(tardiness|lateness|delay)(cost|penalty)"),
    COMPLETION_WEIGHT("(completion|flow)(time)?(weight|cost)|holdingcost"),
    EXPONENT("exponent"),
    LATE_FEE("(late|lateness|tardy)(fee|charge)|fixedpenalty");

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list of immutable patterns
    private final List<Pattern> headings;

    Field(String... headings) {
        this.headings = Arrays.stream(headings)
                .map(heading -> Pattern.compile("(?:est(?:imated)?|planned|expected|total|std)?(?:" + heading + ")"))
                .toList();
    }

    /** The field with exactly this name, in any letter case and with or without its underscore. */
    static Optional<Field> named(String name) {
        return Arrays.stream(values())
                .filter(field -> Heading.squash(field.name()).equals(Heading.squash(name)))
                .findFirst();
    }

    static Optional<Field> matching(String key) {
        return Arrays.stream(values())
                .filter(field -> field.doubt(key) < field.headings.size())
                .findFirst();
    }

    /** Zero for the surest headings of this field, and highest for one that is not its own at all. */
    int doubt(String key) {
        return IntStream.range(0, headings.size())
                .filter(rank -> headings.get(rank).matcher(key).matches())
                .findFirst()
                .orElse(headings.size());
    }

    boolean isVague(String key) {
        return headings.size() > 1 && doubt(key) == headings.size() - 1;
    }

    boolean isRate() {
        return this == WEIGHT || this == TARDINESS_WEIGHT || this == COMPLETION_WEIGHT;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
