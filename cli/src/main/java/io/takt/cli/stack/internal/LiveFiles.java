package io.takt.cli.stack.internal;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.stack.ClusterOptions;
import io.takt.schemas.Cluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The options of a command that takes job files to a live planner. */
public final class LiveFiles {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Mixin
    private InputOptions input;

    @Mixin
    private ClusterOptions clusterOptions;

    public List<ReadFile> read(List<Path> files) {
        return input.reader().readLive(files);
    }

    public Cluster cluster() {
        return clusterOptions.cluster();
    }

    /** The files are complete if they list all open work. */
    public Submission submission(Cluster cluster, List<ReadFile> files, ShopNames names, boolean complete) {
        Duration weightUnit = cluster.settings().duration("planner.weight.unit", Submission.FILE_UNIT);
        boolean fixedStart = command.commandLine().getParseResult().hasMatchedOption("--start");
        return new Submission(files, names, weightUnit, fixedStart, complete);
    }
}
