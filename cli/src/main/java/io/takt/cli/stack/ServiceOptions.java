package io.takt.cli.stack;

import io.takt.cli.logging.Logging;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Settings;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The flags of a command that runs a service against a cluster, and the running of it. */
public final class ServiceOptions {
    @Spec
    private CommandSpec command;

    @Mixin
    private ClusterOptions cluster;

    @Option(
            names = "--http-port",
            paramLabel = "PORT",
            description = "Serve /health, /ready and /metrics on this port (default: none).")
    private @Nullable Integer httpPort;

    public Settings settings() {
        return SettingsOptions.override(cluster.settings(), "http.port", httpPort);
    }

    /** Runs the service until a signal stops it, and returns the exit status. */
    public int run(String name, Settings settings, Function<Cluster, Service> factory) {
        run(name, settings, false, supervisor -> supervisor.start(name, factory.apply(supervisor.cluster())));
        return ExitCode.OK;
    }

    void run(String name, Settings settings, boolean withPage, Consumer<Supervisor> services) {
        Logging.configure(settings, Logging.Level.INFO, Logging.Level.ERROR);
        Lifetime.run(lifetime -> {
            Supervisor supervisor = new Supervisor(lifetime, Cluster.of(settings));
            Endpoints endpoints = new Endpoints(lifetime, supervisor, withPage);
            services.accept(supervisor);
            endpoints.startPage();
            supervisor.awaitReady();
            String address = endpoints.url().map(url -> " http=" + url).orElse("");
            command.commandLine().getOut().println("ready " + name + address);
            supervisor.supervise();
        });
    }
}
