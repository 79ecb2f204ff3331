package io.takt.cli.stack;

import io.takt.cli.internal.ChildProcess;
import io.takt.schemas.Service;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A Takt command in a process of its own, at the lowest priority. Java cannot lower a thread's priority on Linux, and
 * PyTorch and OR-Tools run threads of their own, so only a process can be made to yield to the solver.
 */
final class BackgroundProcess implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(BackgroundProcess.class);
    private static final long SECONDS_TO_STOP = 15;
    private static final List<String> JAVA_OPTIONS = List.of("-XX:+UseSerialGC", "-XX:MaxNewSize=128m");

    private final List<String> arguments;
    private volatile @Nullable Process process;
    private volatile boolean closing;

    BackgroundProcess(List<String> arguments) {
        this.arguments = arguments;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // The warning is all that follows from an early exit.
    public void start() {
        ProcessBuilder builder = ChildProcess.builder(JAVA_OPTIONS, arguments)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.INHERIT);
        nice().ifPresent(nice -> builder.command().addAll(0, List.of(nice.toString(), "-n", "19")));
        try {
            Process started = builder.start();
            process = started;
            started.onExit().thenAccept(this::reportExit);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        closing = true;
        Process running = process;
        if (running == null) {
            return;
        }
        running.destroy();
        try {
            running.waitFor(SECONDS_TO_STOP, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            running.destroyForcibly();
        }
    }

    /** Planning goes on without it. Ctrl-C reaches both processes, and this one may hear of it second. */
    private void reportExit(Process ended) {
        int interrupted = 130;
        if (!closing && ended.exitValue() != interrupted) {
            LOG.warn("The {} stopped with status {}; planning goes on", arguments.get(0), ended.exitValue());
        }
    }

    private static Optional<Path> nice() {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
                .filter(folder -> !folder.isEmpty())
                .map(folder -> new File(folder, "nice"))
                .filter(File::canExecute)
                .map(File::toPath)
                .findFirst();
    }
}
