package io.takt.cli.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.cli.embedded.SharedCluster;
import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.TrafficRecipe;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.ShopJob;
import io.takt.labeler.service.LabelerService;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.events.Terms;
import io.takt.streams.models.ModelFollower;
import io.takt.streams.planner.PlannerService;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.EngineSource;
import io.takt.streams.worker.WorkerService;
import io.takt.trainer.Releases;
import io.takt.trainer.TrainerService;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole loop on a real broker: events, a planner, a worker, a labeler and a trainer. */
@Tag("clients")
class ForesightLoopIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final String MACHINE = "press";
    private static final int JOBS = 8200;
    private static final int CHUNK = 410;
    private static final int HOLDING_BIAS = 44;

    private Cluster cluster;
    private Producer<String, byte[]> events;
    private Consumer<String, byte[]> plans;

    @Test
    void liveTrafficBecomesAHistoryThenAPromotedModelAndThePlansChange(@TempDir Path state) {
        Settings settings = SharedCluster.settings()
                .with("planner.progress", "reported")
                .with("planner.window.time", "20ms")
                .with("worker.time.limit", "20ms")
                .with("worker.learn.shops", "0")
                .with("labeler.live.min.jobs", "1000")
                .with("labeler.history.interval", "500ms")
                .with("trainer.state.dir", state.toString())
                .with("trainer.history.steps", "8");
        try (Cluster opened = Cluster.of(settings);
                Releases releases = new Releases(opened, Clock.systemUTC());
                ModelFollower models = new ModelFollower(opened, Device.CPU);
                Service planner = new PlannerService(opened, new SimpleMeterRegistry(), Clock.systemUTC());
                Service worker = new WorkerService(opened, new SimpleMeterRegistry(), engines(models));
                Service labeler = new LabelerService(opened);
                Service trainer = new TrainerService(opened, Device.CPU, Clock.systemUTC())) {
            cluster = opened;
            // A model that prices waiting far too dearly serves first, so that seconds of tuning are sure to beat it.
            double[] hasty = ForesightHead.untrained(0).weights();
            hasty[HOLDING_BIAS] = 0;
            releases.force(releases.publish(Model.bundled().withForesight(hasty)));
            List<Service> services = List.of(models, planner, worker, labeler);
            services.forEach(Service::start);
            events = cluster.producer();
            plans = cluster.follow(Topic.SCHEDULES);

            sendThePast();
            List<String> before = probe("1");
            trainer.start();
            await().atMost(PATIENCE).until(() -> models.version().equals("2"));
            List<String> after = probe("2");

            assertThat(releases.catalog().manifest(2).getData().toString()).contains("a history of 4000 jobs");
            assertThat(before).containsExactly("short", "due");
            assertThat(after).containsExactly("due", "short");
            assertThat(trainer.failure()).isEmpty();
            assertThat(services)
                    .allSatisfy(service -> assertThat(service.failure()).isEmpty());
        } finally {
            events.close();
            plans.close();
        }
    }

    /** Months of jobs, in the order of their times. The last of each chunk stays open, so that the workers are asked. */
    private void sendThePast() {
        ShopHistory past = new TrafficRecipe(1, 1, 0, 0, 0.85, 8, 0, 1, 0).generate(JOBS, 1);
        Instant zero = Instant.now().minus(Duration.ofMinutes((long) past.submitted()[JOBS - 1] + 1));
        for (int index = 0; index < JOBS; index++) {
            ShopJob job = past.shop().jobs().get(index);
            StandardCost cost = (StandardCost) job.cost();
            Duration work = Duration.ofMinutes(job.durations().get("m1").longValue());
            Instant came = zero.plus(Duration.ofMinutes((long) past.submitted()[index]));
            send(new Event.Submit(
                    MACHINE,
                    job.id(),
                    Terms.tardiness(work, zero.plus(Duration.ofMinutes((long) cost.due())), cost.tardinessWeight()),
                    came));
            if ((index + 1) % CHUNK == 0) {
                awaitPlan(plan ->
                        plan.jobs().stream().anyMatch(entry -> entry.job().equals(job.id())));
            }
            send(new Event.Finish(MACHINE, job.id(), came.plus(work)));
        }
    }

    /** The order of two jobs under a version: one would be late behind the other, which is quicker. */
    private List<String> probe(String version) {
        Instant now = Instant.now();
        send(new Event.Submit(
                MACHINE,
                "due" + version,
                Terms.tardiness(Duration.ofMinutes(60), now.plus(Duration.ofMinutes(61)), 4.5),
                null));
        send(new Event.Submit(
                MACHINE,
                "short" + version,
                Terms.tardiness(Duration.ofMinutes(20), now.plus(Duration.ofDays(9)), 1),
                null));
        Plan plan = awaitPlan(
                each -> each.jobs().size() == 2 && version.equals(each.quality().modelVersion()));
        assertThat(plan.quality().method()).isEqualTo("foresight");
        plan.jobs().forEach(entry -> send(new Event.Cancel(MACHINE, entry.job(), null)));
        return plan.jobs().stream()
                .map(entry -> entry.job().replace(version, ""))
                .toList();
    }

    private Plan awaitPlan(Predicate<Plan> wanted) {
        List<Plan> seen = new ArrayList<>();
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(1))
                .until(() -> {
                    plans.poll(Duration.ofMillis(50)).forEach(record -> seen.add(Plans.read(cluster, record)));
                    seen.removeIf(plan -> !plan.isFinal() || !wanted.test(plan));
                    return !seen.isEmpty();
                });
        return seen.get(0);
    }

    private void send(Event event) {
        events.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), MACHINE, EventJson.write(event)));
    }

    private static EngineSource engines(ModelFollower models) {
        return solve -> models.withPipeline(pipeline -> {
            solve.accept(new Engine(pipeline.auto(), "auto", pipeline.modelVersion()));
            return pipeline;
        });
    }
}
