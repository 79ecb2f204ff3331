package io.takt.cli.label;

import io.takt.labeler.Workload;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

@Command(
        name = "generate",
        description = "Generates instances and labels them into a file, without Kafka.",
        sortOptions = false)
final class LabelGeneratedCommand implements Callable<Integer> {
    @Mixin
    private WorkloadOptions instances;

    @Mixin
    private LocalLabeling labeling;

    @Mixin
    private RecipeOptions recipe;

    @Override
    public Integer call() throws InterruptedException {
        Workload workload = instances.workload(recipe.recipe());
        labeling.run(instances.count(), workload.recipe(), (labeler, index) -> labeler.label(workload.request(index)));
        return ExitCode.OK;
    }
}
