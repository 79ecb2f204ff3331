package io.takt.schemas.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;
import org.apache.avro.Schema;

/**
 * The schemas of release 0.1.0 that have grown since. Each is kept letter for letter, because a registry finds a schema
 * only by its whole text.
 */
public final class ReleasedSchemas {
    private ReleasedSchemas() {}

    public static Optional<Schema> before(Schema current) {
        String name = "/io/takt/schemas/released/" + current.getName() + ".avsc";
        try (InputStream in = ReleasedSchemas.class.getResourceAsStream(name)) {
            return in == null ? Optional.empty() : Optional.of(new Schema.Parser().parse(in));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
