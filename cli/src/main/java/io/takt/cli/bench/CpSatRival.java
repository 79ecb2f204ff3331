package io.takt.cli.bench;

import io.takt.cli.bench.internal.CpSatRun;
import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.labeler.ip.Deadline;
import io.takt.labeler.ip.OrTools;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** OR-Tools' CP-SAT on {@link IntervalModel}. Its order is priced by the true costs, and is never worse than its hint. */
final class CpSatRival implements Rival {
    @Override
    public String name() {
        return "cp-sat";
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        OrTools.load();
        Deadline deadline = Deadline.startingNow(options);
        Schedule hint = options.start().orElseGet(() -> firstComeFirstServed(instance));
        IntervalModel model = new IntervalModel(hint);
        Schedule best = CpSatRun.solve(model.model(), options)
                .map(solver -> Schedule.of(instance, model.order(solver)))
                .filter(found -> found.cost() < hint.cost())
                .orElse(hint);
        Duration elapsed = deadline.elapsed();
        return new Solution(
                best, OptionalDouble.empty(), List.of(new Solution.Stage(name(), best.cost(), elapsed)), elapsed);
    }

    private static Schedule firstComeFirstServed(Instance instance) {
        return Schedule.of(
                instance,
                IntStream.range(0, instance.size())
                        .boxed()
                        .sorted(Comparator.comparingDouble(
                                job -> instance.job(job).release()))
                        .mapToInt(Integer::intValue)
                        .toArray());
    }
}
