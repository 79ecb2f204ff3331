package io.takt.cli.load;

import io.takt.cli.output.TextTable;
import io.takt.schemas.Settings;
import io.takt.streams.worker.Engine;
import java.time.Duration;
import java.util.function.LongConsumer;

/**
 * Sends events at a fixed rate through a planner and a worker. An event's latency counts from when it should have been
 * sent, so a generator that is held up hides nothing.
 */
final class SteadyRun {
    private static final int PERIODS = 5;

    /** A run's figures. Rates are for each second. */
    record Result(
            TextTable periods,
            Latencies latencies,
            Latencies quotes,
            double plannerCores,
            double plans,
            double solves) {}

    private final Stage stage;
    private final EventMix traffic;
    private final Generator generator;
    private final Observer observer;
    private final int rate;
    private final Latencies all = new Latencies();
    private long began;
    private long due;

    private SteadyRun(Stage stage, EventMix traffic, Generator generator, Observer observer, int rate) {
        this.stage = stage;
        this.traffic = traffic;
        this.generator = generator;
        this.observer = observer;
        this.rate = rate;
    }

    /** The warm-up runs at the same rate, and is not counted. */
    static Result run(Settings settings, Engine engine, EventMix traffic, int rate, Duration warmUp, Duration length) {
        try (Stage stage = new Stage(settings);
                Generator generator = new Generator(stage.cluster, traffic);
                Observer observer = new Observer(stage.cluster, traffic);
                Enquiries enquiries = new Enquiries(stage.cluster, traffic)) {
            stage.startPlanner();
            stage.startWorker(engine);
            generator.sendSettings();
            generator.sendUpTo(traffic.filling());
            observer.await(traffic.filling(), event -> {});
            return new SteadyRun(stage, traffic, generator, observer, rate).measure(warmUp, length, enquiries);
        }
    }

    private Result measure(Duration warmUp, Duration length, Enquiries enquiries) {
        began = System.nanoTime();
        sendUntil(warmUp, event -> {});
        enquiries.start();
        long cpu = Usage.streamsCpuNanos();
        long plans = observer.plans();
        double solves = solves();
        TextTable periods = new TextTable(">Until", ">p50 ms", ">p99 ms", ">Mean lag", ">Heap MB", ">Resident MB");
        for (int period = 1; period <= PERIODS; period++) {
            Duration until = length.multipliedBy(period).dividedBy(PERIODS);
            Latencies latencies = new Latencies();
            double lag = sendUntil(warmUp.plus(until), event -> {
                latencies.add(age(event));
                all.add(age(event));
            });
            periods.row(
                    until.toSeconds() + " s",
                    String.valueOf(latencies.quantileMs(0.5)),
                    String.valueOf(latencies.quantileMs(0.99)),
                    String.valueOf(Math.round(lag)),
                    String.valueOf(Usage.heapMb()),
                    Usage.residentMb().stream()
                            .mapToObj(String::valueOf)
                            .findFirst()
                            .orElse(""));
        }
        double seconds = length.toNanos() / 1e9;
        double cores = (Usage.streamsCpuNanos() - cpu) / 1e9 / seconds;
        double plansEach = (observer.plans() - plans) / seconds;
        double solvesEach = (solves() - solves) / seconds;
        observer.await(due, event -> all.add(age(event)));
        return new Result(periods, all, enquiries.stop(), cores, plansEach, solvesEach);
    }

    /** Returns the mean number of events that were due but in no plan yet. */
    private double sendUntil(Duration end, LongConsumer onPlanned) {
        long from = System.nanoTime();
        long last = from;
        double lagNanos = 0;
        do {
            observer.poll(onPlanned);
            long now = System.nanoTime();
            due = traffic.filling() + (long) ((now - began) / 1e9 * rate);
            generator.sendUpTo(due);
            lagNanos += (double) (due - observer.planned()) * (now - last);
            last = now;
        } while (last - began < end.toNanos());
        return lagNanos / (last - from);
    }

    private long age(long event) {
        return System.nanoTime() - began - (long) ((event - traffic.filling()) * 1e9 / rate);
    }

    private double solves() {
        return stage.meters.get("takt.worker.solves").counter().count();
    }
}
