package io.takt.cli.stack;

import picocli.CommandLine.Command;

@Command(name = "planner")
public final class PlannerCommand {}
