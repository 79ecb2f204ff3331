package io.takt.cli.solve;

import picocli.CommandLine.Command;

@Command(name = "generate")
public final class GenerateCommand {}
