package io.takt.cli.label;

import io.takt.cli.stack.ClusterOptions;
import io.takt.labeler.Workload;
import io.takt.labeler.service.LabelRequests;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "request", description = "Asks a cluster's labelers for generated examples.", sortOptions = false)
final class RequestCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command;

    @Mixin
    private WorkloadOptions instances;

    @Mixin
    private RecipeOptions recipe;

    @Mixin
    private ClusterOptions connection;

    @Override
    public Integer call() {
        Workload workload = instances.workload(recipe.recipe());
        int count = instances.count();
        try (Cluster cluster = connection.cluster()) {
            LabelRequests.send(cluster, workload, count);
            command.commandLine()
                    .getOut()
                    .println("Requests sent to " + cluster.topic(Topic.LABEL_REQUESTS) + ": " + count);
        }
        return ExitCode.OK;
    }
}
