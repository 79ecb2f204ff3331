package io.takt.schemas;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/**
 * Named values such as {@code kafka.bootstrap.servers}, read with their type and range. Immutable. A bad value is an
 * {@link InvalidInputException} that names its key.
 */
public final class Settings {
    private static final String ENVIRONMENT_PREFIX = "TAKT_";

    private final Map<String, String> values;

    /** Shared with every copy, so that a key which nobody asked for can be reported as a likely misspelling. */
    private final Set<String> askedFor;

    private Settings(Map<String, String> values, Set<String> askedFor) {
        this.values = values;
        this.askedFor = askedFor;
    }

    public static Settings of(Map<String, String> values) {
        return new Settings(new TreeMap<>(values), ConcurrentHashMap.newKeySet());
    }

    /** Reads a Java properties file in UTF-8. */
    public static Settings read(Path file) {
        Properties properties = new Properties();
        try {
            String text = new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
            properties.load(new StringReader(text.startsWith("\uFEFF") ? text.substring(1) : text));
        } catch (NoSuchFileException e) {
            throw new InvalidInputException("the settings file " + file + " does not exist", e);
        } catch (IOException | IllegalArgumentException e) {
            throw new InvalidInputException("cannot read the settings file " + file + ": " + e.getMessage(), e);
        }
        Map<String, String> values = new TreeMap<>();
        properties.stringPropertyNames().forEach(key -> values.put(key, properties.getProperty(key)));
        return of(values);
    }

    /** Adds the variables that start with {@code TAKT_}: {@code TAKT_A_B} sets {@code a.b}, and {@code __} is an underscore. */
    public Settings withEnvironment(Map<String, String> environment) {
        Map<String, String> found = new TreeMap<>();
        environment.forEach((name, value) -> {
            if (name.startsWith(ENVIRONMENT_PREFIX)) {
                String key = name.substring(ENVIRONMENT_PREFIX.length()).toLowerCase(Locale.ROOT);
                found.put(key.replace('_', '.').replace("..", "_"), value);
            }
        });
        return with(found);
    }

    public Settings with(Map<String, String> overrides) {
        Map<String, String> merged = new TreeMap<>(values);
        merged.putAll(overrides);
        return new Settings(merged, askedFor);
    }

    public Settings with(String key, String value) {
        return with(Map.of(key, value));
    }

    /** Sets a key unless it has a value already. */
    public Settings withDefault(String key, String value) {
        return values.getOrDefault(key, "").isBlank() ? with(key, value) : this;
    }

    /** A blank value counts as none. */
    public Optional<String> text(String key) {
        askedFor.add(key);
        return Optional.ofNullable(values.get(key)).map(String::strip).filter(value -> !value.isEmpty());
    }

    public String text(String key, String fallback) {
        return text(key).orElse(fallback);
    }

    public int integer(String key, int fallback, int min, int max) {
        String expected = "a whole number from " + min + " to " + max;
        int value = parsed(key, fallback, Integer::valueOf, expected);
        if (value < min || value > max) {
            throw refusal(key, expected);
        }
        return value;
    }

    public double number(String key, double fallback, double min, double max) {
        String expected = "a number from " + min + " to " + max;
        double value = parsed(key, fallback, Double::valueOf, expected);
        if (!(value >= min && value <= max)) {
            throw refusal(key, expected);
        }
        return value;
    }

    public boolean flag(String key, boolean fallback) {
        return switch (text(key, String.valueOf(fallback)).toLowerCase(Locale.ROOT)) {
            case "true" -> true;
            case "false" -> false;
            default -> throw refusal(key, "true or false");
        };
    }

    public Duration duration(String key, Duration fallback) {
        return parsed(key, fallback, Durations::parse, "a length of time such as 200ms, 10s, 5m, 2h or 7d");
    }

    /** One of an enum's constants, in any letter case, with hyphens for underscores. */
    public <E extends Enum<E>> E choice(String key, E fallback) {
        Class<E> type = fallback.getDeclaringClass();
        List<String> names = Arrays.stream(type.getEnumConstants())
                .map(constant -> constant.name().toLowerCase(Locale.ROOT).replace('_', '-'))
                .toList();
        return parsed(
                key,
                fallback,
                text -> Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_')),
                "one of " + String.join(", ", names));
    }

    /** Every value whose key starts with {@code prefix} and a dot, under the rest of its key. */
    public Map<String, String> section(String prefix) {
        String start = prefix.endsWith(".") ? prefix : prefix + ".";
        Map<String, String> section = new TreeMap<>();
        values.forEach((key, value) -> {
            if (key.startsWith(start)) {
                askedFor.add(key);
                section.put(key.substring(start.length()), value.strip());
            }
        });
        return section;
    }

    /** The keys under {@code prefix} that have a value, and that nothing has read so far. */
    public List<String> unread(String prefix) {
        return values.keySet().stream()
                .filter(key -> key.startsWith(prefix + ".") && !askedFor.contains(key))
                .toList();
    }

    /** Masks the passwords, keys and tokens of these settings wherever they occur in a text. */
    public Function<String, String> masker() {
        return new Secrets(values)::mask;
    }

    /** Names the keys only: values may be secret. */
    @Override
    public String toString() {
        return "Settings" + values.keySet();
    }

    private <T> T parsed(String key, T fallback, Function<String, T> parser, String expected) {
        try {
            return text(key).map(parser).orElse(fallback);
        } catch (IllegalArgumentException e) {
            throw refusal(key, expected);
        }
    }

    private InvalidInputException refusal(String key, String expected) {
        return new InvalidInputException(
                "setting " + key + " is '" + masker().apply(text(key, "")) + "'; it must be " + expected);
    }
}
