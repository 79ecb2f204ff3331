package io.takt.cli.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** The bundled example: the orders of a small metal shop, and its shifts. */
final class Sample {
    static final String JOBS = "sample-shop.csv";
    static final String CALENDAR = "sample-shifts.json";

    private Sample() {}

    static byte[] bytes(String name) {
        try (InputStream in = Objects.requireNonNull(Sample.class.getResourceAsStream(name), name)) {
            return in.readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
