package io.takt.cli.output;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.calendar.Pause;
import io.takt.core.shop.ShopJob;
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
        answers.forEach(answer -> describe(plans.addObject(), answer, chartEnd));
    }

    /** In the form of a live plan, so that the page reads both alike. */
    private static void describe(ObjectNode plan, Result answer, double chartEnd) {
        Plannable problem = answer.problem();
        OptionalDouble bound = answer.quality().lowerBound();
        plan.put("machine", problem.machine())
                .put("from", onScale(problem.axis(), 0))
                .put("cost", answer.quality().cost())
                .put("lowerBound", bound.isPresent() ? bound.getAsDouble() : null)
                .put("listedCost", Double.isNaN(answer.listedCost()) ? null : answer.listedCost())
                .put("method", answer.method())
                .put("modelVersion", answer.modelVersion().orElse(null));
        ArrayNode stages = plan.putArray("stages");
        answer.stagesByTime()
                .forEach(stage -> stages.addObject().put("name", stage.name()).put("cost", stage.cost()));
        ArrayNode jobs = plan.putArray("jobs");
        if (problem instanceof ShopProblem shop) {
            Map<String, Double> free = new LinkedHashMap<>();
            for (Row row : answer.rows()) {
                double since = free.getOrDefault(row.on(), 0.0);
                describeStep(
                        jobs.addObject(),
                        row,
                        shop,
                        answer.isReplay() ? Math.max(since, row.start() - row.setup()) : since);
                free.put(row.on(), row.end());
            }
            ArrayNode machines = plan.put("title", "Shop").putArray("machines");
            for (String name : free.keySet()) {
                ObjectNode machine = machines.addObject()
                        .put("name", name)
                        .put("family", shop.machineNamed(name).lastFamily());
                addPauses(machine, answer.pauses(name, chartEnd));
            }
        } else {
            Map<String, Double> releases =
                    ((Problem) problem).listed().jobs().stream().collect(Collectors.toMap(Job::id, Job::release));
            answer.rows()
                    .forEach(row ->
                            describe(jobs.addObject(), row, releases.getOrDefault(row.job(), 0.0), problem.axis()));
            addPauses(plan, answer.pauses(problem.machine(), chartEnd));
        }
    }

    /** A changeover begins as soon as the machine is free; in a replay, only when it must. */
    private static void describeStep(ObjectNode job, Row row, ShopProblem problem, double free) {
        TimeAxis axis = problem.axis();
        ShopJob step = problem.shop().jobs().get(problem.shop().indexOfJob(row.job()));
        describe(job, row, step.release(), axis);
        job.put("on", row.on()).put("order", row.order()).put("family", step.family());
        step.after().forEach(job.putArray("after")::add);
        if (row.setup() > 0) {
            job.put("setupStart", onScale(axis, free)).put("setup", onScale(axis, row.setup()) - onScale(axis, 0));
        }
    }

    private static void addPauses(ObjectNode machine, List<Pause> pauses) {
        ArrayNode list = machine.putArray("pauses");
        pauses.forEach(pause -> list.addObject()
                .put("start", pause.start().toEpochMilli())
                .put("end", pause.end().toEpochMilli()));
    }

    private static void describe(ObjectNode job, Row row, double release, TimeAxis axis) {
        job.put("job", row.job())
                .put("release", onScale(axis, release))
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
