package io.takt.cli.files;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * What a column can mean. Each field lists patterns of headings, in lower case without spaces, accents or units, from
 * the surest to the vaguest. Of two columns that could be one field, the surer is taken. A pattern that starts with a
 * tilde is so vague that reading it deserves a warning.
 */
enum Field {
    ID(
            "(job|task)?id|(job|task)(no|nr|num|number|code|ref)",
            "jobs?|tasks?|auftrag|tache|tarea|trabajo",
            "(work|production|shop|sales)?order(id|no|nr|num|number)?|wo(id|no|number)?|auftrags(nr|nummer)|commande|pedido"
                    + "|of|orden|ordem|ordine|订单号?|工单号?",
            "(job|task)?name|key|ticket|ref|reference|(batch|lot|activity|operation)(id|no|number)?",
            "j|i|no|nr|num|number|index|(item|part|product)(id|no|number|name)?|title|project",
            "titel|proj|vorgangsname|(op|step)id|jobcard|(manufacturing|process)order|fertigungsauftrag|ordername"),
    MACHINE(
            "machine(id|name|no|number)?|maschine|maquina",
            "(resource|work(cent(er|re)|station)|station|equipment)(id|name|no|number)?|arbeitsplatz|productionline",
            "(machine|resource|work(cent(er|re)|station))(code|type|group|pool)|machinenr|workctr|wc|arbpl(atz)?"
                    + "|ressource(nname)?|anlage|macchina|poste(detravail|decharge)?|centrode(trabajo|trabalho)|[机機]器|[设設][备備]|机台|mc(no|id)",
            "~(press|printer|oven|furnace|kiln|loom|extruder|reactor|mixer|lathe|cnc)(id|name|no|number)?"),
    ON("(eligible|allowed|alternat(iv)?e|alt|usable|possible|compatible|capable|qualified|candidate|suitable|valid"
            + "|feasible|available|backup|secondary|fallback)(machine|resource|line|workcent(er|re)|workstation)(id|name)?s?"
            + "|machine(s|options|choices|list|eligibility)|maschinen"),
    DURATION(
            "(job|task)?(duration|dur|process(ing)?(time|duration)?|proc(time)?|run(ning)?time)|p[ji]?|pt|ptime"
                    + "|dauer|bearbeitungs(zeit|dauer)|laufzeit|duree|duracion|durata|duracao|加工[时時][间間]|作業時間|工时",
            "(tiempode|tempodi|tempode|tempsde?)(proceso|procesamiento|processamento|lavorazione|traitement|operation|fabrication)"
                    + "|(service|burst|exec(ution)?|machin(e|ing)|work|operation|production|job|task)time|timerequired|timeneeded",
            "~time|t[ji]?|length|effort|work|estimate|burst|run|zeit|temps|tiempo|tempo|(hour|minute)s(required|needed|tocomplete)",
            "(fixed|base|allocated|op|build|print|cutting|assembly)(time|duration)|(maschinen|vorgabe|fertigungs)zeit"),
    TIME_PER_PIECE(
            "(cycle|unit|piece|takt)time|unit(process(ing)?|run|production)time|(process(ing)?|run)timeunit|ct|(stuck|stueck|zyklus|takt)zeit|te"),
    RATE("(production|run|output|line)rate|throughput|uph|pph|leistung|ausbringung", "~rate|speed|output"),
    QUANTITY(
            "(remaining|open|operation)(quantity|qty)|(rest|vorgangs)menge",
            "quantity|qty|menge|stuckzahl|quantite|cantidad|quantidade|quantita|数量|(qty|quantity)to(manufacture|produce)|(auftrags|soll)menge",
            "~units|pieces|pcs|amount|volume|demand|anzahl|(lot|batch|order)size|losgro(ss|ß)e"),
    BASE_QUANTITY("base(quantity|qty)|basismenge|(noof|numberof)?cavities|cavity"),
    SETUP("(fixed)?(setup|changeover)(time|duration)?|ru(e)?st(zeit|en|dauer)|tr"),
    UNIT(".*(units?|uom|einheit)|unitofmeasure|un"),
    RELEASE(
            "(job)?(released?|ready|arrival|available|availability|earlieststart)(date|time|datetime|at|from|on)?"
                    + "|r[ji]?|notbefore|startafter|freigabe(datum|termin)?|fruhesterstart|disponibilite|llegada",
            "~rel|earliest|arrives|materialready(date)?|materialeta",
            "(bas(ic)?|earl)start(date|time)?|eckstart(termin|datum)?|startnoearlierthan|materialavailab(le|ility)(date)?"),
    DUE(
            "(job|order|customer)?(due(date|time|datetime|by|at|on)?|deadline)|d[ji]?|dd"
                    + "|fallig(keit|keitsdatum|am)?|(liefer|end)?termin|frist|echeance|datelimite|fechalimite|vencimiento",
            "~(delivery|ship|promised?|required|need|target)(date|by)|(finish|complete|needed|deliver)by|promised|lieferdatum",
            "bas(ic)?(finish|fin|end)(date|time)?|eckend(e|termin|datum)|stichtag|datedeadline|(requested|needby)date"
                    + "|requiredbydate|(wunsch|kunden|bedarfs)termin|fecha(de)?entrega|data(de|di)?(entrega|consegna)|datedelivraison|consegna|scadenza|交期|納期|交货期"
                    + "|(day|hour|minute)s(until|till|to)(due|deadline)"),
    WEIGHT("(job|priority)?(weight|weighting)|w[ji]?|wt|gewichtung|poids|peso", "~importance|gewicht|costrate"),
    TARDINESS_WEIGHT(
            "(tardiness|tardy|lateness|late|delay)(weight|rate)|(tardiness|lateness|delay)(cost|penalty)|costof(delay|lateness)"),
    COMPLETION_WEIGHT("(completion|flow)(time)?(weight|cost)|holdingcost"),
    /** Only ever by the user's word: 1 comes first. */
    RANK(),
    EXPONENT("exponent"),
    LATE_FEE("(late|lateness|tardy)(fee|charge)|fixedpenalty"),
    AFTER(
            "(immediate)?(predecessor|preceden(ce|t)|prerequisite|dependenc(y|ie)|pred)(op(eration)?|task|job|step)?(id)?s?|prec|deps?|depends(on)?"
                    + "|after|follows|precededby|blockedby|requires|vorga(e)?nger|predecesseurs?|predecesoras?"),
    BEFORE("(immediate)?successor(id)?s?|succ|before|precedes|nachfolger"),
    ORDER(
            "(manufacturing|production|process|prod|shop)order(id|no|nr|num|number)?|mo|fertigungsauftrag|of|ordredefabrication",
            "(work)?order(id|no|nr|num|number|name|code)?|wo(id|no|number)?|auftrag(snr|snummer)?|commande|pedido|orden|ordem|ordine|订单号?|工单号?",
            "job(id|no|nr|num|number|name|code)?|(batch|lot|routing|route)(id|no|number)?"),
    STEP(
            "(step|operation|oper|op|activity|stage|vorgang|arbeitsgang)s?(no|nr|num|number|nummer|seq|sequence"
                    + "|index|order)|(routing|route|process)?step|oper(ation)?act(ivity)?|avo|(task|routing|route|process)seq(uence)?|taskorder",
            "operation(id)?|op(id)?|activity|vorgang|arbeitsgang|stage|stepid|seq(uence)?(id|no|nr|num|number)?|operacion|operacao|operazione|fase|工序号?|工程",
            "(task|process)(id|no|number|index)?|(operation|step|process)(name|type|description)|workorder"),
    FAMILY(
            "(setup|changeover|product|part|item|material)?family(id|name|code|no)?|(setup|changeover)(group|class|type|code)"
                    + "|(tool(ing)?|mou?ld|die|recipe)(id|name|code|no)?|familie|rustgruppe|werkzeug|rezept",
            "(product|item)?group(id)?|(sku|product|item|part|variant|material|article|artikel|produkt)(id|name|code|no|number)?"
                    + "|colou?r|farbe"),
    // Read only for a replay, which has its own headings for them.
    SUBMITTED(),
    ACTUAL_DURATION(),
    ACTUAL_START(),
    ACTUAL_END(),
    UNBROKEN("unbroken|uninterrupt(ed|ible)"),
    MACHINE_COUNT("(number|no|num|n|count)(of)?machines|machinecount|parallelmachines|anzahlmaschinen"),
    STATUS("(system)?status|state"),
    START(
            "(scheduled)?(start(ed)?|begin|beginn|anfang)(date|time|datetime|timestamp|at|zeit|datum|termin)?|datestart",
            "(actual|real|ist)(start|begin|beginn|anfang)(date|time|datetime|timestamp|zeit|datum|termin)?"),
    END(
            "(scheduled)?(end|ende|finish(ed)?|stop|complet(e|ed|ion))(date|time|datetime|timestamp|at|zeit|datum)?"
                    + "|datefinished",
            "(actual|real|ist)(end|ende|finish|stop|completion)(date|time|datetime|timestamp|zeit|datum)?");

    /** The doubt of a heading that is not a field's at all. */
    static final int NO_MATCH = 99;

    /** Added to the doubt for each step away from the heading as it is written. */
    private static final int LOOSER = 10;

    private static final String VAGUE = "~";

    @SuppressWarnings("ImmutableEnumChecker") // an unmodifiable list of immutable patterns
    private final List<Pattern> headings;

    private final int vagueRank;

    Field(String... headings) {
        this.headings = Arrays.stream(headings)
                .map(heading -> Pattern.compile(
                        "(?:est(?:imated)?|planned|expected|total|std)?(?:" + heading.replace(VAGUE, "") + ")"))
                .toList();
        vagueRank = IntStream.range(0, headings.length)
                .filter(rank -> headings[rank].startsWith(VAGUE))
                .findFirst()
                .orElse(-1);
    }

    /** The field with exactly this name, in any letter case and with or without its underscore. */
    static Optional<Field> named(String name) {
        return Arrays.stream(values())
                .filter(field -> Heading.squash(field.name()).equals(Heading.squash(name)))
                .findFirst();
    }

    /** The field of a heading as it is written, else of its words in the singular, else of its telling words. */
    static Optional<Field> matching(Heading heading) {
        List<String> keys = heading.keys();
        return IntStream.range(0, keys.size())
                .boxed()
                .flatMap(looseness -> Arrays.stream(values()).filter(field -> field.rank(keys, looseness) >= 0))
                .findFirst();
    }

    /** Zero for the surest headings of this field. */
    int doubt(Heading heading) {
        List<String> keys = heading.keys();
        for (int looseness = 0; looseness < keys.size(); looseness++) {
            int rank = rank(keys, looseness);
            if (rank >= 0) {
                return LOOSER * looseness + rank;
            }
        }
        return NO_MATCH;
    }

    /** Which of its patterns a heading fits, however loosely. */
    int rank(Heading heading) {
        return doubt(heading) % LOOSER;
    }

    boolean fits(Heading heading) {
        return doubt(heading) < NO_MATCH;
    }

    /** Whether a heading fits only vaguely, or only without some of its words. */
    boolean isVague(Heading heading) {
        return fits(heading) && (rank(heading) == vagueRank || doubt(heading) >= 2 * LOOSER);
    }

    boolean isRate() {
        return this == WEIGHT || this == TARDINESS_WEIGHT || this == COMPLETION_WEIGHT;
    }

    boolean isCostTerm() {
        return isRate() || this == DUE || this == EXPONENT || this == LATE_FEE;
    }

    boolean isLength() {
        return this == DURATION || this == TIME_PER_PIECE || this == SETUP;
    }

    boolean isNumeric() {
        return isCostTerm()
                || isLength()
                || this == RELEASE
                || this == QUANTITY
                || this == BASE_QUANTITY
                || this == RATE;
    }

    /** "Customer name" is no id, and the "D" of "Plan D" is no due date. */
    private int rank(List<String> keys, int looseness) {
        String key = keys.get(looseness);
        boolean tried = looseness > 0 && (this == ID || key.length() <= 2 || key.equals(keys.get(looseness - 1)));
        for (int rank = 0; !tried && rank < headings.size(); rank++) {
            if (headings.get(rank).matcher(key).matches()) {
                return rank;
            }
        }
        return -1;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
