package io.takt.cli.stack;

import picocli.CommandLine.Command;

@Command(name = "worker")
public final class WorkerCommand {}
