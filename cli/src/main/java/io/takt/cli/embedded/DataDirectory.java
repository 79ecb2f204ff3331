package io.takt.cli.embedded;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The folder that an embedded cluster keeps its data in, locked against a second one. */
record DataDirectory(Path path, FileChannel lock) implements AutoCloseable {
    static DataDirectory open(Path requested) {
        Path path = requested.toAbsolutePath().normalize();
        if (path.toString().contains(",")) {
            throw new InvalidInputException("Kafka cannot keep data in " + path + "; choose a path without a comma");
        }
        try {
            Files.createDirectories(path);
            FileChannel channel =
                    FileChannel.open(path.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (!acquire(channel)) {
                channel.close();
                throw new IllegalStateException(
                        "another Takt is using " + path + "; stop it, or choose another data directory");
            }
            return new DataDirectory(path, channel);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot keep data in " + path + "; it must be a folder that you may write to", e);
        }
    }

    @Override
    public void close() {
        try {
            lock.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean acquire(FileChannel channel) throws IOException {
        try {
            return channel.tryLock() != null;
        } catch (OverlappingFileLockException heldByThisProcess) {
            return false;
        }
    }
}
