package io.takt.cli.solve;

import io.takt.cli.output.Numbers;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code takt generate}. */
@Command(
        name = "generate",
        description = "Writes instances of the paper's 17 cases as CSV, or a random shop as JSON.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt generate --case 12 --jobs 1000 > jobs.csv",
            "  takt generate --jobs 500,1000 --out instances",
            "  takt generate --jobs 1000 --machines 15 --steps 5 --families 8 > shop.json"
        })
public final class GenerateCommand implements Callable<Integer> {
    private static final int MAX_JOBS = 100_000;

    @Spec
    private CommandSpec command;

    @Option(
            names = "--case",
            paramLabel = "N",
            split = ",",
            description = "Cases from 1 to 17 (default: 1, or all of them with --out).")
    private @Nullable List<Integer> cases;

    @Option(
            names = "--jobs",
            paramLabel = "N",
            split = ",",
            defaultValue = "500",
            description = "Jobs in each instance (default: 500).")
    private List<Integer> sizes;

    @Option(
            names = "--max-duration",
            paramLabel = "N",
            defaultValue = "100",
            description = "The longest duration (default: 100).")
    private int maxDuration;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same jobs (default: 0).")
    private long seed;

    @Option(
            names = "--out",
            paramLabel = "FOLDER",
            description = "Write a file for each case and size, instead of one instance to standard output.")
    private @Nullable Path folder;

    @ArgGroup(exclusive = false, heading = "%nFor a shop:%n")
    private @Nullable ShopOptions shop;

    @Override
    public Integer call() throws IOException {
        if (sizes.stream().anyMatch(size -> size < 1 || size > MAX_JOBS)) {
            throw usage("--jobs must be from 1 to " + Numbers.readable(MAX_JOBS));
        }
        List<PaperCase> chosen = chosenCases();
        if (shop != null) {
            if (cases != null || folder != null || sizes.size() > 1) {
                throw usage(
                        "--machines writes one shop to standard output; leave out --case and --out, and give one size");
            }
            shop.write(sizes.get(0), seed, command.commandLine().getOut());
        } else if (folder != null) {
            writeFiles(chosen, folder);
        } else if (chosen.size() * sizes.size() == 1) {
            PrintWriter out = command.commandLine().getOut();
            out.print(csv(chosen.get(0).generate(sizes.get(0), maxDuration, seed)));
            out.flush();
        } else {
            throw usage("several cases or sizes need --out FOLDER");
        }
        return ExitCode.OK;
    }

    private List<PaperCase> chosenCases() {
        if (cases != null) {
            return cases.stream().map(PaperCase::of).toList();
        }
        return folder == null ? List.of(PaperCase.of(1)) : PaperCase.all();
    }

    private void writeFiles(List<PaperCase> chosen, Path into) throws IOException {
        Files.createDirectories(into);
        for (PaperCase paperCase : chosen) {
            for (int size : sizes) {
                Path file = into.resolve("case%02d-n%04d.csv".formatted(paperCase.number(), size));
                Files.writeString(file, csv(paperCase.generate(size, maxDuration, seed)));
                command.commandLine().getOut().println(file);
            }
        }
    }

    private static String csv(Instance instance) {
        StringBuilder text = new StringBuilder("id,duration,release,due,tardiness_weight,completion_weight,exponent\n");
        for (Job job : instance.jobs()) {
            StandardCost cost = (StandardCost) job.cost();
            text.append(String.join(
                            ",",
                            job.id(),
                            Numbers.exact(job.duration()),
                            Numbers.exact(job.release()),
                            cost.hasDue() ? Numbers.exact(cost.due()) : "",
                            Numbers.exact(cost.tardinessWeight()),
                            Numbers.exact(cost.completionWeight()),
                            Numbers.exact(cost.exponent())))
                    .append('\n');
        }
        return text.toString();
    }

    private ParameterException usage(String message) {
        return new ParameterException(command.commandLine(), message);
    }
}
