package io.takt.cli.files.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads job files, shops included, as a command's options say. */
public interface JobReader {
    /** Reads every file before any is solved, so that a bad one costs no waiting. With none, reads the sample. */
    List<ReadFile> read(List<Path> files, Sample sample);

    /** For a running shop: every part is on the clock, and starts now unless {@code --start} says otherwise. */
    List<ReadFile> readLive(List<Path> files);

    /** For a replay: finished jobs count too, and {@link ReadFile#history} tells what the file says of their past. */
    List<ReadFile> readHistories(List<Path> files);

    /** Keeps all that it finds, and prints nothing. With no file, reads the sample plant. */
    ReadFile inspect(Optional<Path> file, Findings findings);

    /** Those that it reads beside the jobs. */
    List<Path> otherFiles();

    /** The options that say how to read any file of a kind, as lines of a mapping file. */
    List<String> settings();
}
