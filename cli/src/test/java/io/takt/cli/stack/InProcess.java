package io.takt.cli.stack;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.Takt;
import io.takt.schemas.Settings;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A command on a thread of this JVM. Closing it has the effect of Ctrl-C. */
final class InProcess implements AutoCloseable {
    private final StringWriter out = new StringWriter();
    private final StringWriter err = new StringWriter();
    private final FutureTask<Integer> status;
    private final Thread thread;

    InProcess(String... arguments) {
        status = new FutureTask<>(() -> Takt.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(arguments));
        thread = new Thread(status, "takt " + arguments[0]);
        thread.start();
    }

    /** Runs a command against the cluster and topics of these settings. */
    static InProcess on(Settings settings, String... arguments) {
        Stream<String> cluster = Stream.of(
                        "kafka.bootstrap.servers", "registry.url", "topics.prefix", "topics.partitions")
                .map(key -> "--set=" + key + "=" + settings.text(key).orElseThrow());
        Stream<String> quiet = Stream.of("--set=log.level=warn", "--set=log.libraries=off");
        return new InProcess(Stream.of(Stream.of(arguments), cluster, quiet)
                .flatMap(part -> part)
                .toArray(String[]::new));
    }

    /** Waits for status 0, and returns standard output. */
    String succeed() {
        assertThat(awaitExit()).as(this::errors).isZero();
        return output();
    }

    void awaitReady() {
        await().atMost(TaktProcess.PATIENCE).until(() -> output().endsWith("\n") || status.isDone());
        assertThat(output()).as(this::errors).startsWith("ready");
    }

    int awaitExit() {
        try {
            return status.get(TaktProcess.PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (Exception e) {
            throw new AssertionError("the command did not end: " + errors(), e);
        }
    }

    String output() {
        return out.toString();
    }

    String errors() {
        return err.toString();
    }

    @Override
    public void close() {
        thread.interrupt();
        awaitExit();
    }
}
