package io.takt.cli.label;

import io.takt.cli.files.InputOptions;
import io.takt.cli.files.Problem;
import io.takt.core.InvalidInputException;
import io.takt.labeler.Recipe;
import io.takt.labeler.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "files", description = "Labels your own job files into a file, without Kafka.", sortOptions = false)
final class LabelFilesCommand implements Callable<Integer> {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Job files, as 'solve' reads them.")
    private List<Path> files;

    @Mixin
    private LocalLabeling labeling;

    @Mixin
    private RecipeOptions options;

    @Mixin
    private InputOptions input;

    @Override
    public Integer call() throws InterruptedException {
        Recipe recipe = options.recipe();
        List<Problem> problems = input.read(files);
        for (Problem problem : problems) {
            int jobs = problem.instance().size();
            if (jobs < 1 || jobs > Request.MAX_JOBS) {
                throw new InvalidInputException(problem.source() + ": machine " + problem.machine() + " has " + jobs
                        + " jobs; an example holds from 1 to " + Request.MAX_JOBS);
            }
        }
        labeling.run(
                problems.size(),
                recipe,
                (labeler, index) -> labeler.label(problems.get(index).instance(), "file", recipe));
        return ExitCode.OK;
    }
}
