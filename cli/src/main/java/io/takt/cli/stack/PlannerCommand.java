package io.takt.cli.stack;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code takt planner}. */
@Command(
        name = "planner",
        description = {
            "Runs a planner: job events in, schedules out.",
            "It keeps every machine's open jobs, asks the workers for orders, and verifies and publishes the plans. "
                    + "Several planners share the machines."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt planner --bootstrap-server kafka:9092 --registry-url http://registry:8081",
            "  takt planner --config takt.properties --web --set planner.freeze=15m"
        })
public final class PlannerCommand implements Runnable {
    @Option(names = "--web", description = "Also serve the live page, on --http-port or else 8080.")
    private boolean web;

    @Mixin
    private PlannerOptions planner;

    @Mixin
    private ServiceOptions service;

    @Override
    public void run() {
        service.run("planner", planner.applyTo(service.settings()), web, PlannerOptions::start);
    }
}
