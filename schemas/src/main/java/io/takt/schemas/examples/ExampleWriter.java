package io.takt.schemas.examples;

import io.takt.core.InvalidInputException;
import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.avro.LabeledExample;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.zip.Deflater;
import org.apache.avro.file.CodecFactory;
import org.apache.avro.file.DataFileWriter;
import org.apache.avro.specific.SpecificDatumWriter;

/** Writes examples to an Avro container file. Each is flushed, so a killed run keeps its work. Safe to share between threads. */
public final class ExampleWriter implements AutoCloseable {
    private final Path file;
    private final DataFileWriter<LabeledExample> container;

    private ExampleWriter(Path file, DataFileWriter<LabeledExample> container) {
        this.file = file;
        this.container = container;
    }

    /** Creates the file and its folder. Labels are costly, so an existing file is refused rather than replaced. */
    public static ExampleWriter create(Path file) {
        GeneratedClasses.trust();
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.exists(folder)) {
                Files.createDirectories(folder);
            }
            OutputStream bytes = Files.newOutputStream(file, StandardOpenOption.CREATE_NEW);
            DataFileWriter<LabeledExample> container =
                    new DataFileWriter<>(new SpecificDatumWriter<>(LabeledExample.class));
            container.setCodec(CodecFactory.deflateCodec(Deflater.BEST_SPEED));
            container.create(LabeledExample.getClassSchema(), bytes).flush();
            return new ExampleWriter(file, container);
        } catch (FileAlreadyExistsException e) {
            throw new InvalidInputException(file + " exists already; name a new file, or delete that one first");
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    public synchronized void write(Example example) {
        try {
            container.append(example.toAvro());
            container.flush();
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    @Override
    public synchronized void close() {
        try {
            container.close();
        } catch (IOException e) {
            throw failure(file, e);
        }
    }

    private static UncheckedIOException failure(Path file, IOException cause) {
        return new UncheckedIOException("cannot write " + file + ": " + cause.getMessage(), cause);
    }
}
