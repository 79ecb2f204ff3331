package io.takt.cli.stack;

import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code takt worker}. */
@Command(
        name = "worker",
        description = {
            "Runs a worker, which solves what the planners ask.",
            "It stores nothing, so start as many as the load needs. It serves the promoted model, "
                    + "and changes to a new one without a restart."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt worker --config takt.properties --http-port 8080",
            "  takt worker --time-limit 5s --device cuda"
        })
public final class WorkerCommand implements Runnable {
    @Mixin
    private WorkerOptions worker;

    @Mixin
    private ServiceOptions service;

    @Override
    public void run() {
        service.run("worker", worker.applyTo(service.settings()), false, WorkerOptions::start);
    }
}
