package io.takt.cli.bench;

import java.util.Comparator;

/** A row of the paper's result tables: a case of its Table 2, at one size. */
record PaperRow(int number, int jobs) implements Comparable<PaperRow> {
    private static final int LARGEST_IN_TABLE_3 = 700;

    boolean inTable3() {
        return jobs <= LARGEST_IN_TABLE_3;
    }

    @Override
    public int compareTo(PaperRow other) {
        return Comparator.comparingInt(PaperRow::number)
                .thenComparingInt(PaperRow::jobs)
                .compare(this, other);
    }
}
