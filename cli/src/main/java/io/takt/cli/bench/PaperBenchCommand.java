package io.takt.cli.bench;

import io.takt.cli.label.Range;
import io.takt.cli.solve.Method;
import io.takt.core.InvalidInputException;
import io.takt.core.generate.PaperCase;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "paper",
        description = "Repeats the paper's Tables 3 and 4, and measures what each stage adds at equal time.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt bench paper --csv runs.csv",
            "  takt bench paper --jobs 500,600,700,800,900,1000 --instances 5 --time-limit 10s"
        })
final class PaperBenchCommand implements Callable<Integer> {
    private static final Pattern CASE_IN_NAME = Pattern.compile("case-?(\\d{1,2})(?!\\d)", Pattern.CASE_INSENSITIVE);
    private static final int MAX_JOBS = 100_000;
    private static final int MAX_INSTANCES = 1000;

    @Spec
    private CommandSpec command;

    @Parameters(
            paramLabel = "PATH",
            arity = "0..*",
            description = "Files or folders, named as 'generate' names them, in place of fresh instances.")
    private @Nullable List<Path> paths;

    @Option(
            names = "--cases",
            paramLabel = "CASE",
            split = ",",
            defaultValue = "1-17",
            description = "Cases to run (default: 1-17).")
    private List<String> cases;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            split = ",",
            defaultValue = "500,1000",
            description = "Sizes to generate (default: 500,1000).")
    private List<Integer> sizes;

    @Option(
            names = "--instances",
            paramLabel = "N",
            defaultValue = "1",
            description = "Instances to generate for each case and size (default: 1).")
    private int repeats;

    @Option(
            names = "--methods",
            paramLabel = "METHOD",
            split = ",",
            defaultValue = "greedy,sampling,online,lp-sampling,shrink-ip,auto",
            description = "The tables' columns (default: the paper's five, and auto).")
    private List<Method> methods;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            defaultValue = "1s",
            description = "For each method in the tables (default: 1s).")
    private Duration timeLimit;

    @Option(
            names = "--ablation-times",
            paramLabel = "TIME",
            split = ",",
            defaultValue = "200ms",
            description = "An ablation for each limit (default: 200ms); 0s for none.")
    private List<Duration> ablationTimes;

    @Mixin
    private Trials trials;

    @Override
    public Integer call() throws IOException {
        List<Subject> subjects = subjects();
        List<Entry> columns = methods.stream()
                .distinct()
                .map(method -> new Entry(method.toString(), timeLimit))
                .toList();
        List<Duration> ablations = ablationTimes.stream()
                .filter(limit -> !limit.isZero())
                .distinct()
                .toList();
        Set<Entry> entries = new LinkedHashSet<>(columns);
        if (!methods.contains(Method.AUTO)) {
            // Some run must prove the bound that gaps are measured from.
            entries.add(new Entry(Method.SEARCH.toString(), timeLimit));
        }
        ablations.forEach(limit -> PaperReport.ABLATION.forEach(method -> entries.add(new Entry(method, limit))));
        SortedMap<PaperRow, List<Scorecard>> rows = new TreeMap<>();
        try (Contenders contenders = new MachineContenders(false)) {
            for (Scorecard card : trials.run(contenders, subjects, List.copyOf(entries))) {
                rows.computeIfAbsent(new PaperRow(caseOf(card.name()), card.jobs()), unused -> new ArrayList<>())
                        .add(card);
            }
        }
        PrintWriter out = command.commandLine().getOut();
        out.println("Instances: " + subjects.size() + ". Threads: "
                + trials.options().threads() + ". Gaps are to the best lower bound of any run on the instance.");
        out.println();
        PaperReport report = new PaperReport(rows, new PublishedGaps(), out);
        report.printTables(columns);
        ablations.forEach(report::printAblation);
        return ExitCode.OK;
    }

    private List<Subject> subjects() throws IOException {
        List<Integer> numbers = cases.stream()
                .flatMapToInt(text -> Range.parse("--cases", text).values())
                .mapToObj(number -> PaperCase.of(number).number())
                .distinct()
                .toList();
        if (paths == null) {
            return generate(numbers);
        }
        List<Subject> subjects = Subject.read(paths, command.commandLine().getErr()).stream()
                .filter(subject -> subject instanceof Subject.OfMachine && numbers.contains(caseOf(subject.name())))
                .toList();
        if (subjects.isEmpty()) {
            throw new InvalidInputException("no file is of the cases in --cases");
        }
        return subjects;
    }

    private List<Subject> generate(List<Integer> numbers) {
        if (repeats < 1 || repeats > MAX_INSTANCES || sizes.stream().anyMatch(size -> size < 1 || size > MAX_JOBS)) {
            throw new InvalidInputException(
                    "--instances must be from 1 to " + MAX_INSTANCES + ", and --jobs from 1 to " + MAX_JOBS);
        }
        List<Subject> subjects = new ArrayList<>();
        for (int number : numbers) {
            for (int size : sizes) {
                // An instance does not depend on which other cases and sizes are chosen.
                SplittableRandom seeds = new SplittableRandom(trials.seed() * MAX_JOBS + size);
                for (int repeat = 1; repeat <= repeats; repeat++) {
                    String name = String.format(Locale.ROOT, "case%02d-n%04d-%d", number, size, repeat);
                    subjects.add(
                            new Subject.OfMachine(name, PaperCase.of(number).generate(size, seeds.nextLong())));
                }
            }
        }
        return subjects;
    }

    private static int caseOf(String name) {
        Matcher matcher = CASE_IN_NAME.matcher(name);
        if (!matcher.find()) {
            throw new InvalidInputException(
                    name + ": the name does not say which case this is; name it like case03-a.csv");
        }
        return Integer.parseInt(matcher.group(1));
    }
}
