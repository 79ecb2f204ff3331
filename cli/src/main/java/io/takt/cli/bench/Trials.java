package io.takt.cli.bench;

import io.takt.cli.output.Csv;
import io.takt.cli.output.Numbers;
import io.takt.cli.output.Progress;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Runs every entry on every instance, one at a time and each from scratch. It holds the options of both benchmarks. */
final class Trials {
    private static final Duration LONGEST_WARM_UP = Duration.ofSeconds(1);

    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--threads", paramLabel = "N", description = "Threads for every solver (default: all cores).")
    private @Nullable Integer threads;

    @Option(names = "--seed", paramLabel = "N", description = "Seed of all random choices (default: 0).")
    private long seed;

    @Option(names = "--csv", paramLabel = "FILE", description = "Write every single result, as the run goes on.")
    private @Nullable Path csv;

    long seed() {
        return seed;
    }

    SolveOptions options() {
        SolveOptions options = SolveOptions.defaults().withSeed(seed);
        return threads == null ? options : options.withThreads(threads);
    }

    /** A scorecard for each subject, in order. */
    List<Scorecard> run(Contenders contenders, List<Subject> subjects, List<Entry> entries) throws IOException {
        entries.forEach(entry -> contenders.check(entry.solver()));
        Duration longest = Collections.max(entries.stream().map(Entry::limit).toList());
        SolveOptions options = options().withTimeLimit(longest);
        List<Scorecard> cards = new ArrayList<>();
        try (Writer rows = csv == null ? Writer.nullWriter() : create(csv);
                Progress progress = Progress.on(command.commandLine().getErr())) {
            rows.write("instance,jobs,solver,limit_seconds,seconds,cost,lower_bound,reference,gap_percent\n");
            for (String solver : entries.stream().map(Entry::solver).distinct().toList()) {
                progress.show("Warming up " + solver);
                SolveOptions brief = options.withTimeLimit(Collections.min(List.of(longest, LONGEST_WARM_UP)));
                contenders.warmUps().forEach(subject -> contenders.solve(solver, subject, brief));
            }
            for (Subject subject : subjects) {
                Map<Entry, Scorecard.Result> results = new LinkedHashMap<>();
                for (Entry entry : entries) {
                    progress.show(
                            subject.name() + " (" + (cards.size() + 1) + " of " + subjects.size() + "), " + entry);
                    // No solver should pay for the garbage of the one before it.
                    System.gc();
                    results.put(entry, contenders.solve(entry.solver(), subject, options.withTimeLimit(entry.limit())));
                }
                Scorecard card =
                        new Scorecard(subject.name(), subject.jobs(), results, subject instanceof Subject.OfShop);
                write(card, rows);
                cards.add(card);
            }
        }
        return cards;
    }

    /** Opened before the run, so that a wrong path costs no waiting. */
    static Writer create(Path file) {
        try {
            return Files.newBufferedWriter(file);
        } catch (IOException e) {
            throw new InvalidInputException(
                    "cannot write " + file + "; check that its folder exists and is writable", e);
        }
    }

    private static void write(Scorecard card, Writer rows) throws IOException {
        for (Entry entry : card.entries()) {
            Scorecard.Result result = card.result(entry);
            OptionalDouble bound = result.lowerBound();
            double gap = card.gap(entry);
            rows.write(String.join(
                    ",",
                    Csv.cell(card.name()),
                    Integer.toString(card.jobs()),
                    Csv.cell(entry.solver()),
                    Numbers.exact(entry.limit().toNanos() / 1e9),
                    Scorecard.format(result.seconds()),
                    Numbers.exact(result.cost()),
                    bound.isPresent() ? Numbers.exact(bound.getAsDouble()) : "",
                    Numbers.exact(card.reference()),
                    Double.isFinite(gap) ? Numbers.exact(Math.rint(gap * 1e6) / 1e6) : ""));
            rows.write('\n');
        }
        rows.flush();
    }
}
