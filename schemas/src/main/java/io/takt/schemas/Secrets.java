package io.takt.schemas;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The parts of some settings that must never be shown. Libraries quote them in errors, so messages are masked. */
final class Secrets {
    private static final String MASK = "[hidden]";
    private static final Pattern SECRET_KEY =
            Pattern.compile("(?i).*(password|secret|token|jaas\\.config|keystore\\.key|user\\.info)");
    private static final Pattern JAAS_SECRET =
            Pattern.compile("(?i)(?:password|secret|token)\\w*\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)'|([^=]*))");
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("//[^/:@\\s]*:([^\\s,]+)@");

    /** Masking a shorter piece would garble every message and hide nothing. */
    private static final int SHORTEST = 3;

    private final List<String> longestFirst = new ArrayList<>();

    Secrets(Map<String, String> settings) {
        settings.forEach((key, value) -> {
            if (SECRET_KEY.matcher(key).matches()) {
                longestFirst.add(value.strip());
                addJaasSecrets(value);
            }
            PASSWORD_IN_URL.matcher(value).results().forEach(match -> longestFirst.add(match.group(1)));
        });
        longestFirst.removeIf(secret -> secret.length() < SHORTEST);
        longestFirst.sort(Comparator.comparingInt(String::length).reversed());
    }

    String mask(String text) {
        String masked = text;
        for (String secret : longestFirst) {
            masked = masked.replace(secret, MASK);
        }
        return masked;
    }

    /** Kafka splits a password that lacks its quotes into words, and names one of them in its error. */
    private void addJaasSecrets(String config) {
        Matcher option = JAAS_SECRET.matcher(config);
        while (option.find()) {
            if (option.group(3) != null) {
                longestFirst.addAll(List.of(option.group(3).split("[^\\p{Alnum}_$.-]+", -1)));
            } else {
                longestFirst.add(option.group(option.group(1) != null ? 1 : 2));
            }
        }
    }
}
