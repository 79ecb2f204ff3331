package io.takt.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.Takt;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A real process, with what it prints kept in files. */
public final class TaktProcess implements AutoCloseable {
    /** Generous, since it is only ever used up by a test that fails. */
    public static final Duration PATIENCE = Duration.ofMinutes(3);

    private static final HttpClient HTTP = HttpClient.newHttpClient();

    private final Process process;
    private final Path out;
    private final Path err;

    private TaktProcess(Path folder, Map<String, String> environment, List<String> command) {
        try {
            out = Files.createTempFile(folder, "out", ".log");
            err = Files.createTempFile(folder, "err", ".log");
            ProcessBuilder builder =
                    new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
            builder.environment().keySet().removeIf(name -> name.startsWith("TAKT_"));
            builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
            builder.environment().putAll(environment);
            process = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public static TaktProcess takt(Path folder, Map<String, String> environment, String... arguments) {
        return java(folder, environment, Takt.class.getName(), arguments);
    }

    /** Runs a main class or a source file, with options that favour a quick start. */
    public static TaktProcess java(Path folder, Map<String, String> environment, String main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Xmx768m",
                "-Dai.djl.offline=true",
                "-DOPT_OUT_TRACKING=true",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow",
                "-Djava.io.tmpdir=" + folder,
                main));
        command.addAll(List.of(arguments));
        return new TaktProcess(folder, environment, command);
    }

    public static TaktProcess program(Path folder, Map<String, String> environment, String... command) {
        return new TaktProcess(folder, environment, List.of(command));
    }

    public TaktProcess awaitReady() {
        await().atMost(PATIENCE).until(() -> readyLine().isPresent() || !process.isAlive());
        assertThat(readyLine()).as(this::errors).isPresent();
        return this;
    }

    /** One of the addresses on the ready line, such as {@code kafka}. */
    public String address(String name) {
        Matcher address = Pattern.compile(name + "=(\\S+)").matcher(readyLine().orElseThrow());
        assertThat(address.find()).as("%s in %s", name, output()).isTrue();
        return address.group(1);
    }

    public HttpResponse<String> get(String path) throws IOException, InterruptedException {
        URI uri = URI.create(address("http")).resolve(path);
        return HTTP.send(HttpRequest.newBuilder(uri).build(), HttpResponse.BodyHandlers.ofString());
    }

    public int awaitExit() {
        try {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as(this::errors)
                    .isTrue();
            return process.exitValue();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Waits for status 0, and returns standard output. */
    public String succeed() {
        assertThat(awaitExit()).as(this::errors).isZero();
        return output();
    }

    /** SIGTERM. */
    public void stop() {
        process.destroy();
        awaitExit();
    }

    /** SIGKILL. */
    public void kill() {
        process.destroyForcibly();
        awaitExit();
    }

    public List<ProcessHandle> children() {
        return process.children().toList();
    }

    public String output() {
        return read(out);
    }

    public String errors() {
        return read(err);
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        kill();
    }

    private Optional<String> readyLine() {
        String output = output();
        return output.substring(0, output.lastIndexOf('\n') + 1)
                .lines()
                .filter(line -> line.startsWith("ready"))
                .findFirst();
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
