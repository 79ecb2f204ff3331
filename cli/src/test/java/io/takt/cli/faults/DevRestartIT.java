package io.takt.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.embedded.SecuredParts;
import io.takt.cli.stack.TaktProcess;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DevRestartIT {
    private final int port = SecuredParts.restartablePort();
    private final int registryPort = SecuredParts.restartablePort();

    @TempDir
    private Path folder;

    private TaktProcess dev;

    @AfterEach
    void stop() {
        dev.close();
    }

    @Test
    void devIsKilledAndStartedAgainOnItsDataDirectory() throws Exception {
        startDev();
        Cluster cluster = Cluster.of(Settings.of(
                Map.of("kafka.bootstrap.servers", dev.address("kafka"), "registry.url", dev.address("registry"))));

        try (Shop shop = new Shop(cluster)) {
            shop.survive(() -> {
                dev.kill();
                startDev();
            });
            shop.assertNothingWasRejected();
        }

        dev.stop();
        assertThat(dev.output().lines()).hasSize(1);
        assertThat(dev.errors()).doesNotContain("\tat ", "Could not stop", "Gave up");
        assertThat(folder.resolve("data/kafka/.kafka_cleanshutdown")).exists();
    }

    private void startDev() {
        dev = TaktProcess.takt(
                folder,
                Map.of(),
                "dev",
                "--data-dir=" + folder.resolve("data"),
                "--port=" + port,
                "--registry-port=" + registryPort,
                "--http-port=0",
                "--method=search",
                "--time-limit=20ms");
        dev.awaitReady();
    }
}
