package io.takt.cli.soak.internal;

import io.takt.cli.internal.ChildProcess;
import io.takt.schemas.Settings;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;

/** A {@code takt dev} that is started again and again on the same folder and ports. */
final class DevProcess implements AutoCloseable {
    private static final long CHECK_MILLIS = 20;

    private final Path folder;
    private final List<String> flags;
    private final int port = RestartablePorts.next();
    private final int registryPort = RestartablePorts.next();
    private @Nullable Process process;
    private long startedAt;

    DevProcess(Path folder, List<String> flags) {
        this.folder = folder;
        this.flags = flags;
    }

    Settings addresses() {
        return Settings.of(Map.of(
                "kafka.bootstrap.servers", "127.0.0.1:" + port, "registry.url", "http://127.0.0.1:" + registryPort));
    }

    Path log() {
        return folder.resolve("dev.log");
    }

    void start() throws IOException {
        // Each killed process leaves a copy of RocksDB's library behind.
        Path temporary = folder.resolve("tmp");
        Utils.delete(temporary.toFile());
        Files.createDirectories(temporary);
        List<String> options =
                new ArrayList<>(ManagementFactory.getRuntimeMXBean().getInputArguments());
        options.add("-Djava.io.tmpdir=" + temporary);
        List<String> arguments = new ArrayList<>(List.of(
                "dev",
                "--data-dir=" + folder.resolve("data"),
                "--port=" + port,
                "--registry-port=" + registryPort,
                "--http-port=0"));
        arguments.addAll(flags);
        startedAt = System.nanoTime();
        process = ChildProcess.builder(options, arguments)
                .redirectOutput(output().toFile())
                .redirectError(ProcessBuilder.Redirect.appendTo(log().toFile()))
                .start();
    }

    /** False if it is not ready this long after its start. */
    boolean awaitReady(Duration limit) throws IOException, InterruptedException {
        while (!Files.readString(output()).startsWith("ready")) {
            if (age().compareTo(limit) > 0) {
                return false;
            }
            requireAlive();
            Thread.sleep(CHECK_MILLIS);
        }
        return true;
    }

    Duration age() {
        return Duration.ofNanos(System.nanoTime() - startedAt);
    }

    /** SIGKILL. */
    void kill() throws InterruptedException {
        requireAlive().destroyForcibly().waitFor();
    }

    /** SIGTERM. */
    void stop() throws InterruptedException {
        Process running = requireAlive();
        running.destroy();
        if (!running.waitFor(1, TimeUnit.MINUTES)) {
            throw new IllegalStateException("dev did not stop within a minute of SIGTERM");
        }
    }

    @Override
    public void close() {
        if (process != null) {
            process.destroyForcibly().onExit().join();
        }
    }

    private Process requireAlive() {
        if (process == null || !process.isAlive()) {
            throw new IllegalStateException("dev stopped by itself");
        }
        return process;
    }

    private Path output() {
        return folder.resolve("dev.out");
    }
}
