package io.takt.core.search;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.StandardCost;
import io.takt.core.generate.PaperCase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Takes the solver down each of its paths, so that the JIT has no reason to recompile during a real solve. */
final class WarmUp {
    /** Small instances go first: they show the JIT every branch before it commits to any. */
    private static final int[] JOBS = {24, 80, 500};

    private static final int[] MILLIS = {25, 80, 160};

    private WarmUp() {}

    static void run(Solver solver) {
        for (int round = 0; round < JOBS.length; round++) {
            SolveOptions options =
                    SolveOptions.within(Duration.ofMillis(MILLIS[round])).withThreads(1);
            for (Instance instance : kinds(JOBS[round])) {
                solver.solve(instance, options);
            }
        }
    }

    private static List<Instance> kinds(int jobs) {
        return List.of(
                PaperCase.of(17).generate(jobs, 0),
                withLateFees(PaperCase.of(12).generate(jobs, 1_000_000, 0)),
                PaperCase.of(3).generate(jobs, 0),
                orderBook(jobs),
                PaperCase.of(8).generate(jobs, 0),
                PaperCase.of(14).generate(jobs, 0),
                PaperCase.of(11).generate(jobs, 0));
    }

    /** Releases, fees, and most jobs on time. */
    private static Instance orderBook(int jobs) {
        SplittableRandom random = new SplittableRandom(0);
        List<Job> book = new ArrayList<>();
        for (int job = 0; job < jobs; job++) {
            int release = random.nextInt(35 * jobs);
            StandardCost cost = StandardCost.tardiness(release + random.nextInt(18 * jobs), 1 + random.nextInt(10));
            book.add(new Job("j" + job, 1 + random.nextInt(100), release, cost.withLateFee(500 * random.nextInt(5))));
        }
        return Instance.of(book);
    }

    private static Instance withLateFees(Instance instance) {
        return Instance.of(instance.jobs().stream()
                .map(job -> new Job(
                        job.id(),
                        job.duration(),
                        job.release(),
                        ((StandardCost) job.cost()).withLateFee(job.duration())))
                .toList());
    }
}
