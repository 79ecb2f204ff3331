package io.takt.cli.learn;

import picocli.CommandLine.Command;

@Command(name = "trainer")
public final class TrainerCommand {}
