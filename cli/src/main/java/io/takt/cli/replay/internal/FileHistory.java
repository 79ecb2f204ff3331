package io.takt.cli.replay.internal;

import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.JobHistory;
import io.takt.cli.files.internal.ShopNotes;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.schemas.Settings;
import io.takt.streams.worker.internal.OnlineForesight;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The history that a job file tells.
 *
 * @param problem the file's shop, with the jobs of the history
 * @param ownCost what the shop really incurred, if the file says when each job that costs anything ended
 */
public record FileHistory(ShopProblem problem, ShopHistory jobs, OptionalDouble ownCost) {
    /** The function is asked only of jobs that have a row. */
    public static FileHistory of(ShopProblem given, Function<ShopJob, JobHistory> histories) {
        Shop shop = given.shop();
        int size = shop.jobs().size();
        double[] submitted = new double[size];
        double[] overruns = new double[size];
        double[] ends = new double[size];
        ShopJob[] jobs = new ShopJob[size];
        double ownCost = 0;
        for (int index : shop.routingOrder()) {
            ShopJob job = shop.jobs().get(index);
            boolean endsAnOrder = given.notes().orderEnds().contains(job.id());
            JobHistory history = endsAnOrder ? JobHistory.NONE : histories.apply(job);
            submitted[index] = history.submitted();
            ends[index] = endsAnOrder ? 0 : history.end().orElse(Double.NaN);
            for (int earlier : endsAnOrder ? shop.predecessors(index) : new int[0]) {
                submitted[index] = Math.max(submitted[index], submitted[earlier]);
                ends[index] = Math.max(ends[index], ends[earlier]);
            }
            overruns[index] = overrun(given, job, history);
            jobs[index] = job.withRelease(Math.max(job.release(), submitted[index]));
            if (job.cost().at(Double.MAX_VALUE) > 0) {
                ownCost += Double.isNaN(ends[index]) ? Double.NaN : job.cost().at(ends[index]);
            }
        }
        boolean hasEnds = !Double.isNaN(ownCost) && Arrays.stream(ends).anyMatch(end -> end > 0);
        ShopProblem problem = given.with(List.of(jobs));
        return new FileHistory(
                problem,
                new ShopHistory(problem.shop(), submitted, overruns),
                hasEnds ? OptionalDouble.of(ownCost) : OptionalDouble.empty());
    }

    /** A history that no file tells. */
    public static FileHistory generated(ShopHistory jobs) {
        Map<String, String> ofOrder = jobs.shop().jobs().stream().collect(Collectors.toMap(ShopJob::id, ShopJob::id));
        ShopNotes notes = new ShopNotes(ofOrder, Map.of(), Set.of(), Double.POSITIVE_INFINITY, Map.of());
        return new FileHistory(
                new ShopProblem("generated", "generated", jobs.shop(), new TimeAxis.Plain(), notes),
                jobs,
                OptionalDouble.empty());
    }

    /** The cost incurred under Takt, with the search that {@code takt replay} has by default. */
    public double cost(Settings settings, @Nullable ForesightHead head, OnlineForesight online, long seed) {
        SolveOptions options =
                SolveOptions.defaults().withThreads(1).withSeed(seed).withWorkLimit(ReplayCommand.WORK_LIMIT);
        return ShopFloor.cost(jobs, new TaktForeman(problem, settings, head, online, options));
    }

    /** The file does not say which of several machines did the job, so its work is compared with their mean. */
    private static double overrun(ShopProblem problem, ShopJob job, JobHistory history) {
        double planned = job.durations().values().stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
        double real = history.duration().orElse(planned);
        if (history.duration().isEmpty()
                && history.start().isPresent()
                && history.end().isPresent()) {
            double start = history.start().getAsDouble();
            double end = history.end().getAsDouble();
            if (end < start) {
                throw new InvalidInputException(problem.source() + ": job " + job.id()
                        + " really ended before it started; correct one of the two");
            }
            WorkingTime calendar = problem.machineNamed(
                            job.durations().keySet().iterator().next())
                    .calendar();
            real = calendar == null ? end - start : calendar.workBetween(start, end);
        }
        return planned > 0 ? real / planned : 1;
    }
}
