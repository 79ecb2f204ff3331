package io.takt.cli.stack;

import io.takt.cli.embedded.EmbeddedCluster;
import io.takt.cli.embedded.ScratchFolder;
import io.takt.cli.stack.internal.ClockScale;
import io.takt.cli.stack.internal.PlanFeed;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.streams.planner.PlannerService;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.WorkerService;
import java.time.Clock;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;

/** A broker, a planner and a worker for one run of the demo, on a clock that stands at each file's time 0. */
final class DemoStack {
    private static final String NEVER = "36500d";

    /** Nothing here is live, so the planner passes the solver's order on as it is and never plans again by itself. */
    private static final Map<String, String> SETTINGS = Map.ofEntries(
            Map.entry("topics.partitions", "1"),
            Map.entry("planner.partitions", "1"),
            Map.entry("planner.verbatim", "true"),
            Map.entry("planner.weight.unit", Durations.format(ClockScale.WEIGHT_UNIT)),
            Map.entry("planner.window.time", "50ms"),
            Map.entry("planner.window.count", "100000"),
            Map.entry("planner.commit.interval", "20ms"),
            Map.entry("planner.solve.timeout", "365d"),
            Map.entry("planner.drift", NEVER),
            Map.entry("planner.machine.retention", NEVER),
            Map.entry("worker.shorten", "false"));

    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.EPOCH);
    private final CompletableFuture<Void> solverFailure = new CompletableFuture<>();
    private final Supervisor supervisor;
    private final EventSender sender;
    private final PlanFeed feed;

    /** The engine may still be loading; the broker and the planner start meanwhile. */
    DemoStack(Lifetime lifetime, SolveOptions options, CompletableFuture<Engine> engine) {
        ScratchFolder folder = lifetime.own(new ScratchFolder());
        EmbeddedCluster embedded = lifetime.own(EmbeddedCluster.start(folder.path(), 0, 0));
        Cluster cluster = Cluster.of(embedded.applyTo(settings(options)));
        cluster.ensureTopics(Topic.JOBS, Topic.INSTANCES, Topic.SOLUTIONS, Topic.SCHEDULES, Topic.REJECTS);
        supervisor = new Supervisor(lifetime, cluster);
        InstantSource fileTime = now::get;
        Clock clock = fileTime.withZone(ZoneOffset.UTC);
        supervisor.start("planner", new PlannerService(cluster, supervisor.meters(), clock));
        sender = lifetime.own(new EventSender(cluster));
        feed = lifetime.own(new PlanFeed(cluster));
        Engine loaded = reportingFailure(engine.join());
        supervisor.start("worker", new WorkerService(cluster, supervisor.meters(), loaded));
        supervisor.awaitReady();
    }

    /** Publishes the jobs, and waits for the final plan that holds them all. */
    Plan run(Trip trip, Consumer<Plan> progress) {
        now.set(trip.zero());
        try {
            sender.send(trip.events());
        } catch (InvalidInputException e) {
            throw trip.refusal(Failures.describe(e));
        }
        while (true) {
            PlanFeed.News news = feed.poll();
            supervisor.requireAlive();
            solverFailure.getNow(null);
            if (!news.rejects().isEmpty()) {
                throw trip.refusal(news.rejects().get(0).getReason().toString());
            }
            for (Plan plan : news.plans()) {
                if (trip.isAnsweredBy(plan)) {
                    return plan;
                }
                progress.accept(plan);
            }
        }
    }

    /** The engine solves lone machines. A worker solves shops itself, as its settings say. */
    private static Settings settings(SolveOptions options) {
        Map<String, String> settings = new HashMap<>(SETTINGS);
        settings.put("worker.time.limit", Durations.format(options.timeLimit()));
        settings.put("worker.seed", Long.toString(options.seed()));
        settings.put("worker.threads", Integer.toString(options.threads()));
        options.workLimit().ifPresent(work -> settings.put("worker.work.limit", Long.toString(work)));
        return Settings.of(settings);
    }

    /** A worker survives a failed solve and the planner falls back on its rule, but the demo must say so and stop. */
    private Engine reportingFailure(Engine engine) {
        return new Engine(
                (instance, options) -> {
                    try {
                        return engine.solver().solve(instance, options);
                    } catch (RuntimeException | Error e) {
                        solverFailure.completeExceptionally(e);
                        throw e;
                    }
                },
                engine.method(),
                engine.modelVersion());
    }
}
