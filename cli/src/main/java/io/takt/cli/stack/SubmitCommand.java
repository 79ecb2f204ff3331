package io.takt.cli.stack;

import picocli.CommandLine.Command;

@Command(name = "submit")
public final class SubmitCommand {}
