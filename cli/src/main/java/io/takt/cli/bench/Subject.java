package io.takt.cli.bench;

import io.takt.cli.files.JobFile;
import io.takt.cli.files.Problem;
import io.takt.cli.output.Terminal;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An instance to measure on. */
record Subject(String name, Instance instance) {
    /** Reads files and folders. A folder's other contents, such as a list of known optima, are skipped with a warning. */
    static List<Subject> read(List<Path> paths, PrintWriter warnings) throws IOException {
        List<Subject> subjects = new ArrayList<>();
        for (Path path : paths) {
            if (!Files.isDirectory(path)) {
                subjects.addAll(readFile(path));
                continue;
            }
            try (Stream<Path> entries = Files.list(path)) {
                for (Path file : entries.filter(Files::isRegularFile).sorted().toList()) {
                    try {
                        subjects.addAll(readFile(file));
                    } catch (InvalidInputException e) {
                        warnings.println("takt: skipped " + Terminal.safe(String.valueOf(e.getMessage())));
                    }
                }
            }
        }
        if (subjects.isEmpty()) {
            throw new InvalidInputException(
                    "there is no job file to measure on; 'takt generate --out FOLDER' writes some");
        }
        return subjects;
    }

    private static List<Subject> readFile(Path file) {
        List<Problem> problems = JobFile.read(file);
        String name = String.valueOf(file.getFileName());
        return problems.stream()
                .map(problem ->
                        new Subject(problems.size() == 1 ? name : name + ":" + problem.machine(), problem.instance()))
                .toList();
    }
}
