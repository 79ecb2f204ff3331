package io.takt.cli.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Copies files as Docker does. */
final class BuildContext {
    private BuildContext() {}

    /** The checkout, less what its .dockerignore names. */
    static void copyCheckout(Path checkout, Path context) throws IOException {
        List<String> patterns = Files.readAllLines(checkout.resolve(".dockerignore")).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        assertThat(patterns)
                .as("this check knows no exceptions in .dockerignore")
                .noneMatch(line -> line.startsWith("!"));
        List<PathMatcher> ignored = patterns.stream()
                .map(pattern -> FileSystems.getDefault().getPathMatcher("glob:" + pattern.replace("**/", "{,**/}")))
                .toList();
        copy(checkout, context, file -> ignored.stream().noneMatch(glob -> glob.matches(checkout.relativize(file))));
    }

    /** A file, or the contents of a folder. */
    static void copy(Path from, Path to, Predicate<Path> wanted) throws IOException {
        if (!Files.isDirectory(from, LinkOption.NOFOLLOW_LINKS)) {
            Files.createDirectories(to.getParent());
            Files.copy(from, to, StandardCopyOption.COPY_ATTRIBUTES, LinkOption.NOFOLLOW_LINKS);
            return;
        }
        Files.createDirectories(to);
        try (Stream<Path> children = Files.list(from)) {
            for (Path child : children.filter(wanted).toList()) {
                copy(child, to.resolve(child.getFileName()), wanted);
            }
        }
    }
}
