package io.takt.cli.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.core.DispatchRule;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.worker.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("clients")
class LoadIT {
    private static final Engine RULE = new Engine(new DispatchRule(), "rule", null);

    @Test
    void everyEventOfASteadyRunReachesAPlan() {
        SteadyRun.Result result = SteadyRun.run(
                SharedCluster.settings(), RULE, new EventMix(5, 4), 200, Duration.ZERO, Duration.ofSeconds(1));
        assertThat(result.latencies().count()).isGreaterThanOrEqualTo(200);
        assertThat(result.latencies().quantileMs(0.5)).isPositive();
    }

    @Test
    void shopsArePlannedAndQuotedUnderLoad() {
        EventMix shops = new EventMix(2, 100, new Plant(6));
        SteadyRun.Result result =
                SteadyRun.run(SharedCluster.settings(), RULE, shops, 100, Duration.ZERO, Duration.ofSeconds(1));
        assertThat(result.latencies().count()).isGreaterThanOrEqualTo(100);
        assertThat(result.quotes().count()).isPositive();
    }

    @Test
    void topicsThatTakeSmallRecordsLowerTheLimitAndThePlannerLives() throws Exception {
        EventMix traffic = new EventMix(1, 1000);
        try (Stage stage = new Stage(SharedCluster.settings().with("planner.schedule.format", "json"));
                Admin admin = stage.cluster.admin();
                Observer observer = new Observer(stage.cluster, traffic)) {
            var topic = new ConfigResource(ConfigResource.Type.TOPIC, stage.cluster.topic(Topic.SCHEDULES));
            var small = new AlterConfigOp(new ConfigEntry("max.message.bytes", "100000"), AlterConfigOp.OpType.SET);
            admin.incrementalAlterConfigs(Map.of(topic, List.of(small))).all().get();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> admin.describeConfigs(List.of(topic)).all().get().get(topic).entries().stream()
                            .anyMatch(entry -> "100000".equals(entry.value())));
            stage.startPlanner();
            Generator.pileUp(stage.cluster, traffic, traffic.filling());
            int room = Capacity.within(100_000).jobs();
            observer.await(room, event -> {});
            Stage.await(
                    "the rejects",
                    () -> stage.meters.counter("takt.planner.rejects").count() >= 1000 - room);
            assertThat(observer.planned()).isEqualTo(room);
        }
    }

    /** Its instance and its plan are both past Kafka's usual limit of 1 MB. */
    @Test
    void aMachineWithTwentyThousandJobsGetsAFinalPlan() {
        EventMix traffic = new EventMix(1, 20_000);
        try (Stage stage = new Stage(SharedCluster.settings().with("planner.schedule.format", "json"));
                Generator generator = new Generator(stage.cluster, traffic);
                Consumer<String, byte[]> schedules = stage.cluster.follow(Topic.SCHEDULES)) {
            generator.sendUpTo(traffic.filling());
            stage.startPlanner();
            stage.startWorker(RULE);
            List<Plan> finals = new ArrayList<>();
            Stage.await("the final plan", () -> {
                schedules.poll(Duration.ofMillis(100)).forEach(record -> {
                    Plan plan = Plans.read(stage.cluster, record);
                    if (plan.isFinal() && plan.jobs().size() == traffic.backlog()) {
                        finals.add(plan);
                    }
                });
                return !finals.isEmpty();
            });
            assertThat(traffic.eventsIn(finals.get(0))).isEqualTo(20_000);
        }
    }
}
