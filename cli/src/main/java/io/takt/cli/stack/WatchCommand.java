package io.takt.cli.stack;

import picocli.CommandLine.Command;

@Command(name = "watch")
public final class WatchCommand {}
