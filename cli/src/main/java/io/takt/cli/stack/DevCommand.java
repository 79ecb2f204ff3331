package io.takt.cli.stack;

import picocli.CommandLine.Command;

@Command(name = "dev")
public final class DevCommand {}
