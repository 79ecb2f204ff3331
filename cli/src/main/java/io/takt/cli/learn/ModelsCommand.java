package io.takt.cli.learn;

import picocli.CommandLine.Command;

@Command(name = "models")
public final class ModelsCommand {}
