package io.takt.cli.bench;

import io.takt.cli.load.StreamBenchCommand;
import picocli.CommandLine.Command;

@Command(name = "bench", subcommands = StreamBenchCommand.class)
public final class BenchCommand {}
