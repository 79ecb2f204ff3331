package io.takt.cli.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import io.takt.cli.embedded.SharedCluster;
import io.takt.core.Instance;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.generate.PaperCase;
import io.takt.labeler.Recipe;
import io.takt.labeler.Source;
import io.takt.labeler.Workload;
import io.takt.labeler.service.LabelRequests;
import io.takt.labeler.service.LabelerService;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.SolveRequest;
import io.takt.streams.models.ModelFollower;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.EngineSource;
import io.takt.streams.worker.WorkerService;
import io.takt.trainer.Releases;
import io.takt.trainer.TrainerService;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Preset;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("clients")
class LearningLoopIT {
    private static final Duration PATIENCE = Duration.ofMinutes(3);
    private static final int REQUESTS = 140;
    private static final Instance WORK = PaperCase.of(12).generate(60, 1);

    @Test
    void requestsBecomeAModelThatARunningWorkerTakesUpAndGivesBack(@TempDir Path state) {
        Settings settings = SharedCluster.settings()
                .with("labeler.live.enabled", "false")
                .with("trainer.state.dir", state.toString())
                .with("trainer.min.examples", String.valueOf(2 * REQUESTS))
                .with("trainer.epochs", "2")
                .with("trainer.batch", "2")
                .with("trainer.rate", "0.003")
                .with("worker.time.limit", "50ms");
        try (Cluster cluster = Cluster.of(settings);
                Releases releases = new Releases(cluster, Clock.systemUTC());
                ModelFollower models = new ModelFollower(cluster, Device.CPU);
                WorkerService worker = new WorkerService(cluster, new SimpleMeterRegistry(), engines(models));
                LabelerService labeler = new LabelerService(cluster);
                TrainerService trainer = new TrainerService(cluster, Device.CPU, Clock.systemUTC())) {
            // Random weights serve first, so that seconds of training are sure to beat them.
            releases.force(releases.publish(Model.untrained(Preset.COMPACT, 1)));
            models.start();
            worker.start();
            labeler.start();
            trainer.start();
            try (Customer customer = new Customer(cluster)) {
                customer.askUntilServedBy("1");

                List<Source> sources = PaperCase.all().stream().map(Source::of).toList();
                Recipe recipe = new Recipe(5, Duration.ofMillis(20), 0, true, false);
                LabelRequests.send(cluster, new Workload(sources, 20, 30, 1, recipe), REQUESTS);
                customer.askUntilServedBy("2");

                assertThat(releases.rollBack()).isEqualTo(1);
                customer.askUntilServedBy("1");

                assertThat(customer.versions).containsExactly("1", "2", "1");
            }
            assertThat(releases.catalog().manifest(2).getData().toString()).contains("standard cases");
            assertThat(List.of(models.failure(), worker.failure(), labeler.failure(), trainer.failure()))
                    .allSatisfy(failure -> assertThat(failure).isEmpty());
        }
    }

    private static EngineSource engines(ModelFollower models) {
        return solve -> models.withPipeline(pipeline -> {
            solve.accept(new Engine(pipeline.online(), "online", pipeline.modelVersion()));
            return pipeline;
        });
    }

    /** Keeps the worker busy, and never asks twice: a solve that failed or was dropped would time the test out. */
    private static final class Customer implements AutoCloseable {
        final List<String> versions = new ArrayList<>();

        private final Cluster cluster;
        private final Producer<String, byte[]> instances;
        private final Consumer<String, byte[]> solutions;
        private long revision;

        Customer(Cluster cluster) {
            this.cluster = cluster;
            instances = cluster.producer();
            solutions = cluster.follow(Topic.SOLUTIONS);
            ask();
        }

        void askUntilServedBy(String version) {
            await().atMost(PATIENCE)
                    .pollInSameThread()
                    .pollInterval(Duration.ofMillis(1))
                    .until(() -> {
                        solutions
                                .poll(Duration.ofMillis(50))
                                .forEach(
                                        record -> take(Answer.fromAvro(cluster.decode(MachineSolution.class, record))));
                        return version.equals(latest());
                    });
        }

        private String latest() {
            return versions.isEmpty() ? "" : versions.get(versions.size() - 1);
        }

        private void take(Answer answer) {
            assertThat(answer.order()).hasSize(WORK.size());
            assertThat(answer.quality().method()).isEqualTo("online");
            String version = answer.quality().modelVersion();
            if (version != null && !latest().equals(version)) {
                versions.add(version);
            }
            if (answer.isFinal() && answer.revision() == revision) {
                ask();
            }
        }

        private void ask() {
            SolveRequest request = new SolveRequest(
                    "press", ++revision, Instant.now(), Duration.ofMinutes(1), WorkCalendar.ALWAYS, 0, WORK, List.of());
            instances.send(new ProducerRecord<>(
                    cluster.topic(Topic.INSTANCES), "press", cluster.encode(Topic.INSTANCES, request.toAvro())));
        }

        @Override
        public void close() {
            instances.close();
            solutions.close();
        }
    }
}
