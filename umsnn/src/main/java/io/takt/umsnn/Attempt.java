package io.takt.umsnn;

import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.umsnn.Sequencer.Sequence;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One solve by the network alone: its limits, its best order, and what each stage gave. */
final class Attempt {
    /** Building a verified schedule costs as much as an online step, so the listener hears at most this often. */
    private static final long NANOS_BETWEEN_REPORTS = 100_000_000;

    private final Instance instance;
    private final SolveOptions options;
    private final long began = System.nanoTime();
    private final List<Solution.Stage> stages = new ArrayList<>();

    private @Nullable Sequence best;
    private long work;
    private long nextReport;
    private boolean over;

    Attempt(Instance instance, SolveOptions options) {
        this.instance = instance;
        this.options = options;
    }

    /** Books work that should take about this long, unless the limits cannot afford it. */
    boolean spend(Duration estimate) {
        work += estimate.toNanos();
        return options.workLimit().isPresent()
                ? work <= options.workLimit().getAsLong() && !over()
                : elapsed().plus(estimate).compareTo(options.timeLimit()) <= 0 && !over();
    }

    boolean over() {
        over = over
                || options.stop().getAsBoolean()
                || (options.workLimit().isEmpty() && elapsed().compareTo(options.timeLimit()) >= 0);
        return over;
    }

    void offer(String stage, Sequence sequence) {
        boolean better = best == null || sequence.cost() < best.cost();
        best = best == null ? sequence : best.or(sequence);
        if (stages.isEmpty() || !stages.get(stages.size() - 1).name().equals(stage)) {
            stages.add(new Solution.Stage(stage, best.cost(), elapsed()));
        } else if (better) {
            stages.set(stages.size() - 1, new Solution.Stage(stage, best.cost(), elapsed()));
        }
        if (better && elapsed().toNanos() >= nextReport) {
            options.listener().accept(solution());
            nextReport = elapsed().toNanos() + NANOS_BETWEEN_REPORTS;
        }
    }

    /** If the network had no time to answer, the jobs stay in their standing order, or else as listed. */
    Solution solution() {
        if (best == null) {
            Schedule unchanged = options.start().orElseGet(() -> Schedule.asListed(instance));
            Solution.Stage stage = new Solution.Stage("unchanged", unchanged.cost(), elapsed());
            return new Solution(unchanged, OptionalDouble.empty(), List.of(stage), elapsed());
        }
        return new Solution(Schedule.of(instance, best.order()), OptionalDouble.empty(), stages, elapsed());
    }

    private Duration elapsed() {
        return Duration.ofNanos(System.nanoTime() - began);
    }
}
