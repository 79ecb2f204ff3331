package io.takt.cli.ops;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The project's own files, for the tests that keep deployment files and manuals true to the code. */
public final class Repository {
    private static final Path ROOT = Path.of("..");

    private Repository() {}

    /** All that an operator deploys or follows. */
    public static List<Path> operatorFiles() {
        return files("docker-compose.yml", "ops", "docs/operations.md", "docs/configuration.md", "docs/clients.md");
    }

    /** The first group of every match in these files. */
    public static Set<String> find(String pattern, List<Path> files) {
        Pattern compiled = Pattern.compile(pattern);
        return files.stream()
                .flatMap(file -> compiled.matcher(read(file)).results())
                .map(match -> match.group(1))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** These files, and every file under these folders. */
    static List<Path> files(String... paths) {
        return Stream.of(paths)
                .flatMap(path -> under(ROOT.resolve(path)).stream())
                .toList();
    }

    static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static List<Path> under(Path start) {
        try (Stream<Path> tree = Files.walk(start)) {
            return tree.filter(Files::isRegularFile).sorted().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
