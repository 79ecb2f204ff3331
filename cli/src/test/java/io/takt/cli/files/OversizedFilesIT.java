package io.takt.cli.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.Finished;
import io.takt.core.InvalidInputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The limits must refuse these files, and admit the largest that they allow, within a heap of 512 MB. */
class OversizedFilesIT {
    @TempDir
    Path folder;

    private final List<String> files = new ArrayList<>();
    private final List<String> outcomes = new ArrayList<>();

    @Test
    void staysWithinASmallHeap() throws Exception {
        text("duration\n" + "1\n".repeat(17 << 20), "more than 32 MB");
        text("duration\n" + "1\n".repeat(15 << 20), "more than 100,000 jobs");
        text("duration" + ",x".repeat(15 << 20), "more than 2,000,000 cells");
        text("id,duration\n" + "x".repeat(30 << 20) + ",4", "longer than 200 characters");
        text("[".repeat(1 << 20), "more than 32 levels deep");
        text("[" + "{},".repeat(10 << 20) + "{}]", "more than 3,000,000 names and values");
        book("<a>".repeat(1 << 20), "more than 32 levels deep");
        book("<row/>".repeat(17 << 20), "more than 96 MB once unpacked");
        book(Workbooks.textRow(1, "x".repeat(2 << 20)), "more than 1 MB in one cell");
        book("<row r=\"1\">" + "<c/>".repeat(10 << 20) + "</row>", "more than 16,384 columns");
        text("duration,release,due,weight,note\n" + "1.5,20,300,4,rush\n".repeat(100_000), "read 100000 jobs");

        List<String> command = new ArrayList<>(List.of("-Xmx512m", ReadEach.class.getName()));
        command.addAll(files);
        assertThat(Finished.java(command).out().lines())
                .zipSatisfy(outcomes, (line, outcome) -> assertThat(line).contains(outcome));
    }

    private void text(String content, String outcome) throws Exception {
        add(content.getBytes(UTF_8), outcome);
    }

    private void book(String rows, String outcome) throws Exception {
        add(Workbooks.bare("", rows), outcome);
    }

    private void add(byte[] content, String outcome) throws Exception {
        files.add(Files.write(folder.resolve("file" + files.size()), content).toString());
        outcomes.add(outcome);
    }

    /** Runs in the small heap. */
    static final class ReadEach {
        public static void main(String[] files) {
            for (String file : files) {
                try {
                    System.out.println("read "
                            + JobFile.read(Path.of(file)).get(0).listed().size() + " jobs");
                } catch (InvalidInputException e) {
                    System.out.println(e.getMessage());
                }
            }
        }
    }
}
