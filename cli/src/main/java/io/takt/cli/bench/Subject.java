package io.takt.cli.bench;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.Terminal;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.shop.Shop;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** An instance to measure on. */
sealed interface Subject {
    record OfMachine(String name, Instance instance) implements Subject {
        @Override
        public int jobs() {
            return instance.size();
        }
    }

    record OfShop(String name, Shop shop) implements Subject {
        @Override
        public int jobs() {
            return shop.jobs().size();
        }
    }

    String name();

    int jobs();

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
        return ofOneKind(subjects, warnings);
    }

    /** Shops have other rivals than lone machines, so one table cannot hold both. */
    private static List<Subject> ofOneKind(List<Subject> subjects, PrintWriter warnings) {
        List<Subject> lone =
                subjects.stream().filter(OfMachine.class::isInstance).toList();
        if (lone.isEmpty() || lone.size() == subjects.size()) {
            return subjects;
        }
        warnings.println(
                "takt: skipped " + (subjects.size() - lone.size()) + " shops; measure them apart from lone machines");
        return lone;
    }

    private static List<Subject> readFile(Path file) {
        List<Plannable> parts = new InputOptions()
                .reader()
                .inspect(Optional.of(file), new Findings(file.toString(), warning -> {}))
                .parts();
        return parts.stream()
                .map(part -> of(file.getFileName() + (parts.size() == 1 ? "" : ":" + part.machine()), part))
                .toList();
    }

    private static Subject of(String name, Plannable part) {
        return part instanceof Problem problem
                ? new OfMachine(name, problem.instance())
                : new OfShop(name, ((ShopProblem) part).shop());
    }
}
