package io.takt.cli.solve;

import picocli.CommandLine.Command;

@Command(name = "solve")
public final class SolveCommand {}
