package io.takt.cli.load;

import picocli.CommandLine.Command;

@Command(name = "stream")
public final class StreamBenchCommand {}
