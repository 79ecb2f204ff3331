package io.takt.cli.files.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The bundled examples, which stand in when a command is given no file. Both are made up. */
public enum Sample {
    /** A sheet-metal plant with routings, choices of machine and changeovers. */
    PLANT("sample-plant.csv", "sample-changeovers.csv", "sample-plant-shifts.json"),
    /** For whatever cannot plan a shop. */
    LONE_MACHINES("sample-shop.csv", null, "sample-shifts.json");

    private final String jobs;
    private final @Nullable String changeovers;
    private final String calendar;

    Sample(String jobs, @Nullable String changeovers, String calendar) {
        this.jobs = jobs;
        this.changeovers = changeovers;
        this.calendar = calendar;
    }

    public String jobs() {
        return jobs;
    }

    public Optional<String> changeovers() {
        return Optional.ofNullable(changeovers);
    }

    public String calendar() {
        return calendar;
    }

    /** The content of one of these files. */
    public static byte[] bytes(String name) {
        try (InputStream in = requireNonNull(Sample.class.getResourceAsStream("/io/takt/cli/files/" + name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
