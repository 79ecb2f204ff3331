package io.takt.cli.load;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.embedded.SharedCluster;
import io.takt.core.DispatchRule;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.streams.worker.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.junit.jupiter.api.Test;

class LoadIT {
    private static final Engine RULE = new Engine(new DispatchRule(), "rule", null);

    @Test
    void everyEventOfASteadyRunReachesAPlan() {
        SteadyRun.Result result = SteadyRun.run(
                SharedCluster.settings(), RULE, new Traffic(5, 4), 200, Duration.ZERO, Duration.ofSeconds(1));
        assertThat(result.latencies().count()).isGreaterThanOrEqualTo(200);
        assertThat(result.latencies().quantileMs(0.5)).isPositive();
    }

    /** Its instance and its plan are both past Kafka's usual limit of 1 MB. */
    @Test
    void aMachineWithTwentyThousandJobsGetsAFinalPlan() {
        Traffic traffic = new Traffic(1, 20_000);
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
