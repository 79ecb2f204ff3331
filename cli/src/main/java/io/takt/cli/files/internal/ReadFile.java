package io.takt.cli.files.internal;

import java.util.List;
import java.util.function.Supplier;

/** What one file holds to plan, and the file itself for the way back. */
public record ReadFile(String source, List<Plannable> parts, Supplier<OwnTable> table) {
    public ReadFile with(List<Plannable> others) {
        return new ReadFile(source, others, table);
    }
}
