package io.takt.cli.load;

import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import java.time.Duration;
import org.apache.kafka.clients.consumer.Consumer;

/**
 * How fast a pile of events is worked off, with no worker running. The clock starts when all become visible, and
 * stops when a consumer has read the last committed output.
 */
record PeakRun(Settings settings, EventMix traffic, long events) {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    /** Events a second, until the plans hold every one. */
    double planner() {
        try (Stage stage = new Stage(settings);
                Observer observer = new Observer(stage.cluster, traffic)) {
            stage.startPlanner();
            long began = Generator.pileUp(stage.cluster, traffic, events);
            observer.await(events, event -> {});
            return perSecond(began);
        }
    }

    /** Events a second, until every one is copied. */
    double passThrough() {
        try (Stage stage = new Stage(settings);
                Consumer<String, byte[]> copies = stage.cluster.follow(Topic.INSTANCES)) {
            stage.start(new PassThrough(stage.cluster));
            long began = Generator.pileUp(stage.cluster, traffic, events);
            long copied = 0;
            while (copied < events) {
                copied += copies.poll(Duration.ofSeconds(1)).count();
                if (System.nanoTime() - began > PATIENCE.toNanos()) {
                    throw new IllegalStateException("the pass-through stalled after " + copied + " events");
                }
            }
            return perSecond(began);
        }
    }

    private double perSecond(long began) {
        return events * 1e9 / (System.nanoTime() - began);
    }
}
