package io.takt.cli.label;

import io.takt.cli.output.Progress;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.labeler.Labeler;
import io.takt.labeler.Recipe;
import io.takt.schemas.examples.Example;
import io.takt.schemas.examples.ExampleWriter;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Labels a batch of instances into a file, one instance on each thread. */
final class LocalLabeling {
    private static final int MAX_THREADS = 1024;

    /** Labels the batch's instance with this index. */
    interface Batch {
        List<Example> label(Labeler labeler, int index);
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--out", paramLabel = "FILE", required = true, description = "A new file for the examples (.avro).")
    private Path file;

    @Option(names = "--threads", paramLabel = "N", description = "Instances labelled at once (default: one a core).")
    private @Nullable Integer threads;

    @Option(
            names = "--work-limit",
            paramLabel = "UNITS",
            description =
                    "Run the search alone, counting work instead of time, so that every run gives the same labels.")
    private @Nullable Long workLimit;

    @Option(names = "--verbose", description = "Print each instance's gap and time.")
    private boolean verbose;

    void run(int count, Recipe recipe, Batch batch) throws InterruptedException {
        int workers = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
        if (workers < 1 || workers > MAX_THREADS) {
            throw new InvalidInputException("--threads is " + workers + "; it must be from 1 to " + MAX_THREADS);
        }
        PrintWriter out = command.commandLine().getOut();
        Tally tally = new Tally(recipe.targetGap());
        AtomicLong next = new AtomicLong();
        AtomicBoolean failed = new AtomicBoolean();
        SolveOptions limits = SolveOptions.defaults().withStop(failed::get);
        Labeler labeler = new Labeler(workLimit == null ? limits : limits.withWorkLimit(workLimit));
        try (ExampleWriter writer = ExampleWriter.create(file);
                Progress progress = Progress.on(command.commandLine().getErr())) {
            Runnable worker = () -> {
                for (long index = next.getAndIncrement();
                        index < count && !failed.get();
                        index = next.getAndIncrement()) {
                    long began = System.nanoTime();
                    List<Example> examples = batch.label(labeler, (int) index);
                    examples.forEach(writer::write);
                    String line = tally.add(examples, Duration.ofNanos(System.nanoTime() - began));
                    progress.show("Labelled " + tally.instances() + " of " + count);
                    if (verbose) {
                        out.println(line);
                    }
                }
            };
            runTogether(workers, worker, failed);
        }
        out.println(Terminal.safe(file.toString()) + ": " + tally.summary());
    }

    private static void runTogether(int workers, Runnable worker, AtomicBoolean failed) throws InterruptedException {
        Callable<Boolean> task = () -> {
            try {
                worker.run();
                return true;
            } catch (RuntimeException | Error e) {
                failed.set(true);
                throw e;
            }
        };
        ExecutorService pool = Executors.newFixedThreadPool(workers);
        try {
            for (Future<Boolean> result : pool.invokeAll(Collections.nCopies(workers, task))) {
                result.get();
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
