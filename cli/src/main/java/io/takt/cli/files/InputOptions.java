package io.takt.cli.files;

import java.nio.file.Path;
import java.util.List;

/** The options of every command that reads job lists. */
@picocli.CommandLine.Command
public final class InputOptions {
    /** Reads every file before any is solved, so that a bad one costs no waiting. */
    public List<Problem> read(List<Path> files) {
        return files.stream().flatMap(file -> JobFile.read(file).stream()).toList();
    }
}
