package io.takt.cli.output.internal;

import io.takt.cli.files.internal.JobReader;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.files.internal.Sample;
import java.nio.file.Path;
import java.util.List;

/** Prints and saves plans, shops included, as a command's options say. */
public interface PlanWriter {
    /** Reads the files, or else the sample, and keeps what {@code --output} needs of them. */
    List<Plannable> read(JobReader reader, List<Path> files, Sample sample);

    /** The same for a replay, in which every part is a shop. */
    List<ReadFile> readHistories(JobReader reader, List<Path> files);

    /** Starts printing the answers for what was read. If any part is a shop, CSV gets two more columns. */
    ShopReport open();

    /**
     * The same for one file, but a table becomes a short summary, and a chart is saved even if none is asked for.
     *
     * @param withTables whether the usual tables come before the summary
     */
    ShopReport openSummary(boolean withTables);

    /** The same as {@link #open}, but a table compares each replay with its baselines, and lists no jobs. */
    ShopReport openComparison();
}
