package io.takt.cli.label;

import io.takt.cli.stack.ServiceOptions;
import io.takt.labeler.service.LabelerService;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code takt labeler}. */
@Command(
        name = "labeler",
        description = "Labels requested and live instances for the trainer.",
        sortOptions = false,
        subcommands = {RequestCommand.class, LabelGeneratedCommand.class, LabelFilesCommand.class},
        footerHeading = "%nExamples:%n",
        footer = {
            "  takt labeler                       the service; start one for each spare core",
            "  takt labeler request --count 170   give the services work",
            "  takt labeler generate --count 170 --out examples.avro"
        })
public final class LabelerCommand implements Callable<Integer> {
    @Mixin
    private ServiceOptions service;

    @Override
    public Integer call() {
        return service.run("labeler", service.settings(), LabelerService::new);
    }
}
