package io.takt.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.core.InvalidInputException;
import io.takt.core.Slot;
import io.takt.core.Solution;
import io.takt.core.calendar.Pause;
import io.takt.streams.web.PlanPage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Passes answers on, and at the end saves all of them as one HTML file with the chart of the live page. */
final class GanttReport implements Report {
    private final Path file;
    private final Report next;
    private final Map<String, List<Answer>> bySource = new LinkedHashMap<>();

    GanttReport(Path file, Report next) {
        this.file = file;
        this.next = next;
    }

    /** Before any solving. The name must be that of a page, or a slip such as --gantt a.csv b.csv would destroy jobs. */
    static void checkTarget(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".html") && !name.endsWith(".htm")) {
            throw new InvalidInputException("--gantt " + file + " must end in .html");
        }
        Path folder = file.toAbsolutePath().resolveSibling(".");
        if (Files.isDirectory(file)
                || !Files.isDirectory(folder)
                || !Files.isWritable(Files.exists(file) ? file : folder)) {
            throw new InvalidInputException(
                    "--gantt " + file + " cannot be written; name a file in a folder that exists");
        }
    }

    @Override
    public void add(Answer answer) {
        next.add(answer);
        bySource.computeIfAbsent(answer.problem().source(), source -> new ArrayList<>())
                .add(answer);
    }

    @Override
    public void close() {
        next.close();
        if (bySource.isEmpty()) {
            return;
        }
        ArrayNode files = JsonNodeFactory.instance.arrayNode();
        bySource.values().forEach(answers -> describe(files.addObject(), answers));
        try {
            Files.write(file, PlanPage.saved(files.toString()).getBytes(StandardCharsets.UTF_8));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void describe(ObjectNode source, List<Answer> answers) {
        Problem first = answers.get(0).problem();
        source.put("source", first.source()).putNull("zone");
        if (first.axis() instanceof TimeAxis.Clock clock) {
            source.put(
                    "zone",
                    clock.zone().equals(ZoneOffset.UTC) ? "UTC" : clock.zone().getId());
        }
        double chartEnd = answers.stream()
                .flatMap(answer -> answer.slots().stream())
                .mapToDouble(Slot::end)
                .max()
                .orElse(0);
        ArrayNode plans = source.putArray("plans");
        answers.forEach(answer -> describe(plans.addObject(), answer, chartEnd));
    }

    private static void describe(ObjectNode plan, Answer answer, double chartEnd) {
        Problem problem = answer.problem();
        Solution solution = answer.solution();
        plan.put("machine", problem.machine())
                .put("cost", solution.cost())
                .put(
                        "lowerBound",
                        solution.lowerBound().isPresent()
                                ? solution.lowerBound().getAsDouble()
                                : null)
                .put("listedCost", answer.listedCost())
                .put("method", answer.method())
                .put("modelVersion", answer.modelVersion().orElse(null));
        ArrayNode stages = plan.putArray("stages");
        answer.stagesByTime()
                .forEach(stage -> stages.addObject().put("name", stage.name()).put("cost", stage.cost()));
        ArrayNode jobs = plan.putArray("jobs");
        Row.of(answer).forEach(row -> describe(jobs.addObject(), row, problem.axis()));
        ArrayNode pauses = plan.putArray("pauses");
        for (Pause pause : problem.pauses(chartEnd)) {
            pauses.addObject()
                    .put("start", pause.start().toEpochMilli())
                    .put("end", pause.end().toEpochMilli());
        }
    }

    private static void describe(ObjectNode job, Row row, TimeAxis axis) {
        job.put("job", row.job())
                .put("start", onScale(axis, row.start()))
                .put("end", onScale(axis, row.end()))
                .put("due", row.due().isPresent() ? onScale(axis, row.due().getAsDouble()) : null)
                .put("lateness", onScale(axis, row.lateness()) - onScale(axis, 0))
                .put("cost", row.cost());
    }

    private static double onScale(TimeAxis axis, double time) {
        return axis instanceof TimeAxis.Clock clock
                ? (double) clock.instant(time).toEpochMilli()
                : time;
    }
}
