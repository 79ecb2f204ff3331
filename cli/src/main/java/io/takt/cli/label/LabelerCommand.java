package io.takt.cli.label;

import picocli.CommandLine.Command;

/** {@code takt labeler}. */
@Command(
        name = "labeler",
        description = "Label instances for the trainer.",
        subcommands = {LabelGeneratedCommand.class, LabelFilesCommand.class})
public final class LabelerCommand {}
