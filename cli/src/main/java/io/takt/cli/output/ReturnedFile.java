package io.takt.cli.output;

import io.takt.cli.files.internal.OwnTable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.core.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Passes answers on, and at the end saves the user's own file with them added. */
final class ReturnedFile extends ResultReport {
    private static final String STANDARD_INPUT = "/dev/stdin";

    private final Path file;
    private final ReadFile read;
    private final ResultReport next;
    private final List<Result> answers = new ArrayList<>();

    ReturnedFile(Path file, ReadFile read, ResultReport next) {
        this.file = file;
        this.read = read;
        this.next = next;
    }

    /** Before any solving. */
    static void checkTarget(Path file, List<Path> inputs) {
        if (!isWorkbook(file) && !file.toString().toLowerCase(Locale.ROOT).endsWith(".csv")) {
            throw new InvalidInputException("--output " + file + " must end in .xlsx or .csv");
        }
        OutputOptions.checkWritable("--output", file);
        for (Path input : inputs) {
            Path real = input.toString().equals("-") ? Path.of(STANDARD_INPUT) : input;
            try {
                if (Files.exists(file) && Files.exists(real) && Files.isSameFile(file, real)) {
                    throw new InvalidInputException("--output " + file
                            + " is a file that Takt reads, and it never overwrites one; name another");
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    void add(Result answer) {
        next.add(answer);
        answers.add(answer);
    }

    /** Only a whole plan is saved, and an earlier one stays until it is. */
    @Override
    public void close() {
        next.close();
        if (answers.size() < read.parts().size()) {
            return;
        }
        OwnTable table = read.table().get();
        PlanPages pages = new PlanPages(table, answers);
        Path unfinished = file.resolveSibling(
                "." + file.getFileName() + "." + ProcessHandle.current().pid());
        try {
            try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(unfinished))) {
                if (isWorkbook(file)) {
                    PageWriters.workbook(pages.all(), out);
                } else {
                    PageWriters.csv(pages.jobs(), table.spelling().separator(), out);
                }
            }
            Files.move(unfinished, file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException e) {
            unfinished.toFile().delete();
            throw new UncheckedIOException(e);
        }
    }

    private static boolean isWorkbook(Path file) {
        return file.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
    }
}
