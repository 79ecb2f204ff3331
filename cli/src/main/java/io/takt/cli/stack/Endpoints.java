package io.takt.cli.stack;

import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.streams.web.Dashboard;
import io.takt.streams.web.Probes;
import io.takt.streams.web.WebServer;
import java.util.Optional;

/** A process's HTTP server. It opens before the services start, so that a slow start is alive but not ready. */
final class Endpoints {
    private static final int DEFAULT_PORT = 8080;

    private final Supervisor supervisor;
    private final Optional<Dashboard> page;
    private final Optional<WebServer> server;

    /** Without the page, there is a server only if {@code http.port} is set. */
    Endpoints(Lifetime lifetime, Supervisor supervisor, boolean withPage) {
        this.supervisor = supervisor;
        Settings settings = supervisor.cluster().settings();
        WebServer.Address address = WebServer.Address.of(settings, DEFAULT_PORT);
        Probes probes = new Probes(supervisor::healthy, supervisor::ready, supervisor::metrics, supervisor::reason);
        page = withPage ? Optional.of(new Dashboard(supervisor.cluster())) : Optional.empty();
        server = page.map(dashboard -> WebServer.start(address, probes, dashboard))
                .or(() -> settings.text("http.port").map(port -> WebServer.start(address, probes)))
                .map(lifetime::own);
    }

    void startPage() {
        page.ifPresent(dashboard -> {
            supervisor.cluster().ensureTopics(Topic.SCHEDULES, Topic.REJECTS);
            supervisor.start("web", dashboard);
        });
    }

    Optional<String> url() {
        return server.map(WebServer::url);
    }
}
