package io.takt.cli.logging;

import io.takt.schemas.Settings;
import java.util.function.Function;

/** How much is logged. Until a command says otherwise: Takt's own warnings, and nothing from its libraries. */
public final class Logging {
    /** Each level shows what the ones before it do. */
    public enum Level {
        OFF,
        ERROR,
        WARN,
        INFO,
        DEBUG,
        TRACE
    }

    /** The levels for Takt and for its libraries, and what hides the secrets. */
    record Rules(Level own, Level libraries, Function<String, String> masker) {}

    private static volatile Rules rules = new Rules(Level.WARN, Level.OFF, Function.identity());

    private Logging() {}

    /** Applies {@code log.level} and {@code log.libraries}, with these defaults, and masks the settings' secrets. */
    public static void configure(Settings settings, Level own, Level libraries) {
        rules = new Rules(
                settings.choice("log.level", own), settings.choice("log.libraries", libraries), settings.masker());
    }

    /** Hides the configured secrets in a text that is shown by other means than the log. */
    public static String masked(String text) {
        return rules.masker().apply(text);
    }

    static Rules rules() {
        return rules;
    }
}
