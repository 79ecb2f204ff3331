package io.takt.cli.stack;

import picocli.CommandLine.Command;

@Command(name = "demo")
public final class DemoCommand {}
