package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Producers may add fields of their own, but one that looks like a slip for a known one would be a silent misread. */
final class Spelling {
    /** In shorter names one letter makes another word. */
    private static final int SHORTEST_MISSPELLING = 5;

    private static final int LONGEST_NAME = 64;
    private static final int REMEMBERED_NAMES = 1000;
    private static final Pattern SURELY_DUE =
            Pattern.compile("(.*deadline|.*due(at|by|on|date|time|datetime|timestamp|ts))(at|date|time|utc|ms)?");
    private static final Pattern PERHAPS_DUE = Pattern.compile(".*(due|deadline|promise).*"
            + "|(need|requir|want|deliver|ship|finish|complet|done|ready)[a-z]*(by|before)(date|time)?"
            + "|(need|requir|request|target|deliver|ship)[a-z]*(date|finish|end)|latest(finish|end|completion).*");

    private final Set<String> known;

    /** A feed sends the same few names in every record. */
    private final Map<String, List<String>> meanings = new ConcurrentHashMap<>();

    Spelling(Collection<String> known) {
        this.known = Set.copyOf(known);
    }

    void check(JsonFields in) {
        for (Map.Entry<String, JsonNode> field : in.all()) {
            String name = field.getKey();
            if (known.contains(name) || field.getValue().isNull() || name.length() > LONGEST_NAME) {
                continue;
            }
            if (meanings.size() > REMEMBERED_NAMES) {
                meanings.clear();
            }
            List<String> meant = meanings.computeIfAbsent(name, this::meant);
            if (!meant.isEmpty() && meant.stream().noneMatch(in::has)) {
                throw in.refusal(name, "is not a known field; did you mean " + String.join(" or ", meant) + "?");
            }
        }
    }

    /** For a job that has a cost of lateness and no due time. */
    static void checkForDue(JsonFields in, String cost) {
        for (Map.Entry<String, JsonNode> field : in.all()) {
            String name = field.getKey();
            if (name.length() <= LONGEST_NAME && isDue(plain(name).replace(" ", ""), field.getValue())) {
                throw in.refusal(
                        name, "is not a known field, and without due the " + cost + " has no effect; rename it to due");
            }
        }
    }

    /** A name such as amountDue is not enough: its value must look like a time too. */
    private static boolean isDue(String name, JsonNode value) {
        if (value.isBoolean() || value.asText("").isBlank()) {
            return false;
        }
        boolean time = value.asDouble() >= 1e9 || value.asText().matches("\\d{1,4}[-./]\\d\\d?[-./]\\d.*");
        return SURELY_DUE.matcher(name).matches()
                || (time && PERHAPS_DUE.matcher(name).matches());
    }

    private List<String> meant(String name) {
        return known.stream()
                .filter(field -> resembles(plain(name), plain(field)))
                .sorted()
                .toList();
    }

    private static String plain(String name) {
        return name.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
    }

    private static boolean resembles(String name, String field) {
        if (name.equals(field) || name.equals(field + "date") || name.equals(field + "time")) {
            return true;
        }
        return name.length() >= SHORTEST_MISSPELLING && (field.endsWith(name) || oneEditApart(name, field));
    }

    private static boolean oneEditApart(String a, String b) {
        int shorter = Math.min(a.length(), b.length());
        int head = 0;
        while (head < shorter && a.charAt(head) == b.charAt(head)) {
            head++;
        }
        int tail = 0;
        while (head + tail < shorter && a.charAt(a.length() - 1 - tail) == b.charAt(b.length() - 1 - tail)) {
            tail++;
        }
        return Math.max(a.length(), b.length()) - head - tail <= 1;
    }
}
