package io.takt.umsnn;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.umsnn.internal.NetworkStage;
import java.time.Duration;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The network's own answer, with no search or rule behind it: the paper's three approaches, and the bare advice. */
final class NetworkSolver implements Solver {
    enum Approach {
        /** The order of the hints, with no pass of the network: what it would give had it learned nothing. */
        HINTS,
        ADVICE,
        GREEDY,
        SAMPLING,
        ONLINE
    }

    private static final int MAX_DRAWS = 1000;
    private static final long DRAW_NANOS_PER_JOB = 200;

    private final LoadedNetwork network;
    private final Approach approach;

    NetworkSolver(LoadedNetwork network, Approach approach) {
        this.network = network;
        this.approach = approach;
    }

    @Override
    public Solution solve(Instance instance, SolveOptions options) {
        Attempt attempt = new Attempt(instance, options);
        if (instance.size() > 0 && approach == Approach.HINTS) {
            Jobs jobs = new Jobs(instance);
            int[] order = new Encoding(jobs, Preset.COMPACT.input(), () -> false).likelyOrder();
            double[] places = new double[jobs.size];
            IntStream.range(0, jobs.size).forEach(place -> places[order[place]] = place);
            attempt.offer("hints", Sequencer.sequence(jobs, places));
        } else if (instance.size() > 0 && attempt.spend(network.passes.of(instance.size(), options))) {
            Jobs jobs = new Jobs(instance);
            network.read(jobs, attempt::over).ifPresent(pass -> {
                try (pass) {
                    decode(jobs, pass, attempt, options);
                }
            });
        }
        return attempt.solution();
    }

    private void decode(Jobs jobs, LoadedNetwork.Pass pass, Attempt attempt, SolveOptions options) {
        Forecast forecast = pass.forecast();
        attempt.offer(NetworkStage.NAME, approach == Approach.ADVICE ? forecast.advice() : forecast.likeliest());
        if (approach == Approach.SAMPLING) {
            SplittableRandom random = new SplittableRandom(options.seed());
            Duration drawTime = Duration.ofNanos(DRAW_NANOS_PER_JOB * jobs.size);
            for (int draw = 0; draw < MAX_DRAWS && attempt.spend(drawTime); draw++) {
                attempt.offer("sampling", forecast.draw(random));
            }
        } else if (approach == Approach.ONLINE) {
            OnlineLearning learning = pass.learn();
            while (!learning.converged() && attempt.spend(network.steps.of(jobs.size, options))) {
                attempt.offer("online", learning.step());
            }
        }
    }
}
