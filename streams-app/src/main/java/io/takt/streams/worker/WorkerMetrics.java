package io.takt.streams.worker;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import io.takt.streams.worker.internal.OnlineForesight;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.stream.LongStream;

/** The worker's meters. */
final class WorkerMetrics {
    final Counter solves;
    final Counter failures;
    final Counter superseded;
    final Counter batched;
    final Timer solveTime;

    private final MultiGauge model;
    private Tags serving = Tags.empty();

    WorkerMetrics(MeterRegistry meters, Backlog backlog, OnlineForesight online) {
        solves = Counter.builder("takt.worker.solves")
                .description("Instances answered")
                .register(meters);
        failures = Counter.builder("takt.worker.failures")
                .description("Instances that could not be read, or on which the solver failed")
                .register(meters);
        superseded = Counter.builder("takt.worker.superseded")
                .description("Instances replaced by a newer one before their turn")
                .register(meters);
        batched = Counter.builder("takt.worker.batched")
                .description("Instances that the network read together with others")
                .register(meters);
        solveTime = Timer.builder("takt.worker.solve")
                .description("Time in the solver")
                .serviceLevelObjectives(LongStream.of(10, 30, 100, 300, 1100, 3000, 11_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
        model = MultiGauge.builder("takt.worker.model")
                .description("1 for the method and model version of the latest solve")
                .register(meters);
        Gauge.builder("takt.worker.stepped.back", online::steppedBack)
                .description("Machines and shops on whose history foresight has lost")
                .register(meters);
        Gauge.builder("takt.worker.waiting", backlog::waitingCount)
                .description("Machines waiting for a solve")
                .register(meters);
    }

    synchronized void serving(Engine engine) {
        Tags tags = Tags.of(
                "method", engine.method(), "version", Objects.requireNonNullElse(engine.modelVersion(), "none"));
        if (!tags.equals(serving)) {
            serving = tags;
            model.register(List.of(MultiGauge.Row.of(tags, 1)), true);
        }
    }
}
