package io.takt.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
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
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Passes answers on, and at the end saves all of them as one HTML file with the chart of the live page. */
final class GanttReport extends ResultReport {
    private final Path file;
    private final ResultReport next;
    private final Map<String, List<Result>> bySource = new LinkedHashMap<>();

    GanttReport(Path file, ResultReport next) {
        this.file = file;
        this.next = next;
    }

    /** Before any solving. The name must be that of a page, or a slip such as --gantt a.csv b.csv would destroy jobs. */
    static void checkTarget(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (!name.endsWith(".html") && !name.endsWith(".htm")) {
            throw new InvalidInputException("--gantt " + file + " must end in .html");
        }
        OutputOptions.checkWritable("--gantt", file);
    }

    @Override
    void add(Result answer) {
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

    private static void describe(ObjectNode source, List<Result> answers) {
        Plannable first = answers.get(0).problem();
        source.put("source", first.source()).putNull("zone");
        if (first.axis() instanceof TimeAxis.Clock clock) {
            source.put(
                    "zone",
                    clock.zone().equals(ZoneOffset.UTC) ? "UTC" : clock.zone().getId());
        }
        double chartEnd = answers.stream()
                .flatMap(answer -> answer.rows().stream())
                .mapToDouble(Row::end)
                .max()
                .orElse(0);
        ArrayNode plans = source.putArray("plans");
        for (Result answer : answers) {
            Map<String, List<Row>> lanes = answer.rows().stream()
                    .collect(Collectors.groupingBy(Row::on, LinkedHashMap::new, Collectors.toList()));
            lanes.forEach((machine, rows) -> {
                ObjectNode plan = plans.addObject().put("machine", machine);
                describe(plan, answer, rows, chartEnd);
                if (answer.isShop()) {
                    // A bound is the whole shop's, and the page's totals must count it once.
                    plan.putObject("shop")
                            .put("first", machine.equals(answer.rows().get(0).on()))
                            .set("lowerBound", plan.get("lowerBound"));
                    plan.putNull("lowerBound");
                }
            });
        }
    }

    private static void describe(ObjectNode plan, Result answer, List<Row> rows, double chartEnd) {
        Plannable problem = answer.problem();
        OptionalDouble bound = answer.quality().lowerBound();
        plan.put(
                        "cost",
                        answer.isShop()
                                ? rows.stream().mapToDouble(Row::cost).sum()
                                : answer.quality().cost())
                .put("lowerBound", bound.isPresent() ? bound.getAsDouble() : null)
                .put("listedCost", Double.isNaN(answer.listedCost()) ? null : answer.listedCost())
                .put("method", answer.method())
                .put("modelVersion", answer.modelVersion().orElse(null));
        ArrayNode stages = plan.putArray("stages");
        answer.stagesByTime()
                .forEach(stage -> stages.addObject().put("name", stage.name()).put("cost", stage.cost()));
        ArrayNode jobs = plan.putArray("jobs");
        double free = 0;
        for (Row row : rows) {
            ObjectNode job = jobs.addObject();
            describe(job, row, problem.axis());
            if (problem instanceof ShopProblem shop) {
                job.put("order", row.order());
                if (row.setup() > 0) {
                    job.putObject("changeover")
                            .put("start", onScale(shop.axis(), free))
                            .put(
                                    "end",
                                    onScale(
                                            shop.axis(),
                                            shop.machineNamed(row.on()).end(free, row.setup())));
                }
            }
            free = row.end();
        }
        ArrayNode pauses = plan.putArray("pauses");
        for (Pause pause : answer.pauses(rows.get(0).on(), chartEnd)) {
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
