package io.takt.schemas.examples;

import io.takt.core.InvalidInputException;
import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.avro.LabeledExample;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.avro.AvroRuntimeException;
import org.apache.avro.file.DataFileStream;
import org.apache.avro.specific.SpecificDatumReader;
import org.jspecify.annotations.Nullable;

/** Reads examples one at a time. A file that was cut short, or is still being written, ends at its last whole example. */
public final class ExampleReader implements AutoCloseable {
    private final Iterator<Path> files;
    private Path file;
    private @Nullable InputStream bytes;
    private @Nullable DataFileStream<LabeledExample> container;

    private ExampleReader(Path path, List<Path> files) {
        this.file = path;
        this.files = files.iterator();
    }

    /** Opens one file, or every {@code .avro} file of a folder in the order of their names. */
    public static ExampleReader open(Path path) {
        GeneratedClasses.trust();
        if (!Files.exists(path)) {
            throw new InvalidInputException(path + " does not exist");
        }
        if (!Files.isDirectory(path)) {
            return new ExampleReader(path, List.of(path));
        }
        try (Stream<Path> entries = Files.list(path)) {
            return new ExampleReader(
                    path,
                    entries.filter(entry -> entry.toString().endsWith(".avro"))
                            .sorted()
                            .toList());
        } catch (IOException e) {
            throw new InvalidInputException("cannot list " + path + ": " + e.getMessage());
        }
    }

    /** Empty at the end. A file that is damaged, or holds something else, is refused by name as invalid input. */
    public Optional<Example> next() {
        try {
            LabeledExample stored = nextInFile();
            while (stored == null) {
                close();
                if (!files.hasNext()) {
                    return Optional.empty();
                }
                file = files.next();
                bytes = new BufferedInputStream(Files.newInputStream(file));
                container = new DataFileStream<>(bytes, new SpecificDatumReader<>(LabeledExample.class));
                stored = nextInFile();
            }
            return Optional.of(Example.fromAvro(stored));
        } catch (IOException | AvroRuntimeException | InvalidInputException e) {
            throw new InvalidInputException(file + " is not a sound file of examples: " + e.getMessage());
        }
    }

    private @Nullable LabeledExample nextInFile() {
        try {
            return container != null && container.hasNext() ? container.next() : null;
        } catch (AvroRuntimeException e) {
            if (e.getCause() instanceof EOFException) {
                return null;
            }
            throw e;
        }
    }

    @Override
    public void close() {
        container = null;
        try {
            if (bytes != null) {
                bytes.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot close " + file + ": " + e.getMessage(), e);
        }
    }
}
