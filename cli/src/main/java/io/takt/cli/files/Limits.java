package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How large a file may be. All of it is far above real use, and all of it fits a heap of 512 MB. */
final class Limits {
    static final int FILE_BYTES = 32 << 20;
    static final int UNPACKED_BYTES = 96 << 20;
    static final int CELLS = 2_000_000;

    /** Enough for 10,000 jobs, each with its own duration on 100 machines. */
    static final int JSON_TOKENS = 3_000_000;

    static final int JOBS = 100_000;
    static final int SHEETS = 2000;
    static final int COLUMNS = 16_384;
    static final int NESTING = 32;

    /** Of a heading, id, number or time. Columns that Takt ignores may hold more. */
    static final int VALUE_LENGTH = 200;

    private Limits() {}

    /** Collects the sheets of a file, which together may have twice the cells of one. */
    static final class Sheets {
        private final List<Sheet> sheets = new ArrayList<>();
        private long cells;

        void add(Sheet sheet) {
            sheets.add(sheet);
            if (sheets.size() > SHEETS) {
                throw exceeded(SHEETS, "sheets");
            }
            cells += sheet.grid().lines().stream()
                    .mapToLong(line -> line.cells().size())
                    .sum();
            if (cells > 2 * CELLS) {
                throw exceeded(2 * CELLS, "cells in all sheets");
            }
        }

        List<Sheet> list() {
            return sheets;
        }
    }

    static InvalidInputException exceeded(int limit, String of) {
        return new InvalidInputException(String.format(
                Locale.ROOT, "too large: it has more than %,d %s; split it, or remove what is not jobs", limit, of));
    }
}
