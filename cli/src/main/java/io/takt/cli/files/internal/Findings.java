package io.takt.cli.files.internal;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** What reading a file brings to light, kept also when the file is refused. It takes warnings as a consumer. */
public final class Findings implements Consumer<String> {
    /**
     * How a column or sheet is read.
     *
     * @param option the value of {@code --column} that says so; empty if it should not be fixed
     */
    public record Reading(String name, String meaning, String unit, String example, String option) {}

    private final String source;
    private final Consumer<String> warnings;
    private final Set<String> doubts = new LinkedHashSet<>();
    private final Set<String> headings = new LinkedHashSet<>();

    private final List<Reading> sheets = new ArrayList<>();
    private Supplier<List<Reading>> columns = List::of;

    public Findings(String source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
    }

    public String source() {
        return source;
    }

    @Override
    public void accept(String warning) {
        warnings.accept(warning);
    }

    /** Something that the user must decide. Reading goes on, so that all of them come in one message. */
    public void doubt(String causeAndFix) {
        doubts.add(causeAndFix);
    }

    public void stopAtDoubts() {
        if (!doubts.isEmpty()) {
            throw new DoubtsException(source, List.copyOf(doubts));
        }
    }

    public List<String> doubts() {
        return List.copyOf(doubts);
    }

    /** Those of every table of the file. */
    public Set<String> headings() {
        return headings;
    }

    /** Only {@code takt check} asks, so the readings are not worked out before. */
    public void describeColumnsBy(Supplier<List<Reading>> readings) {
        columns = readings;
    }

    public List<Reading> columns() {
        return columns.get();
    }

    public List<Reading> sheets() {
        return sheets;
    }
}
