package io.takt.cli.label;

import picocli.CommandLine.Command;

@Command(name = "labeler")
public final class LabelerCommand {}
