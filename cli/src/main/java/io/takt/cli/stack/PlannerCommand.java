package io.takt.cli.stack;

import io.takt.schemas.Settings;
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

    @Option(
            names = "--web-write",
            description = "As --web, and take events from the page and over HTTP. Set http.write.token to guard that.")
    private boolean write;

    @Mixin
    private PlannerOptions planner;

    @Mixin
    private ServiceOptions service;

    @Override
    public void run() {
        Settings settings = planner.applyTo(service.settings());
        service.run(
                "planner", write ? settings.with("http.write", "true") : settings, web || write, PlannerOptions::start);
    }
}
