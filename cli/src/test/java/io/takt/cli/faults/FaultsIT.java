package io.takt.cli.faults;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.ScratchFolder;
import io.takt.cli.embedded.SecuredParts;
import io.takt.cli.stack.TaktProcess;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.registry.RestRegistry;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.apache.avro.Schema;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/**
 * Faults in mid-stream, with the broker, the planner and the worker as real processes that talk over TLS and SASL. The
 * tests share them and one shop, so each also checks the jobs of those before it. Each leaves all parts running.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Tag("clients")
class FaultsIT {
    /** So that a dead process is noticed in seconds. */
    private static final Map<String, String> IMPATIENT = Map.of(
            "topics.partitions", "2",
            "topics.timeout", "3m",
            "kafka.consumer.session.timeout.ms", "3000",
            "kafka.consumer.heartbeat.interval.ms", "300",
            "kafka.reconnect.backoff.max.ms", "300",
            "planner.partitions", "2",
            "planner.solve.timeout", "2s",
            "worker.method", "search",
            "worker.time.limit", "20ms",
            "http.port", "0");

    private final List<TaktProcess> started = new ArrayList<>();
    private final int brokerPort = SecuredParts.restartablePort();
    private final int registryPort = SecuredParts.restartablePort();
    private Path folder;
    private Cluster cluster;
    private AutoCloseable registry;
    private TaktProcess broker;
    private TaktProcess planner;
    private TaktProcess worker;
    private ScratchFolder state;
    private Shop shop;

    @BeforeAll
    void startEverything(@TempDir Path temporary) throws Exception {
        folder = temporary;
        Properties settings = new Properties();
        settings.putAll(IMPATIENT);
        settings.put("health.kafka.timeout", "2s");
        settings.putAll(SecuredParts.prepare(folder));
        settings.put("kafka.bootstrap.servers", "127.0.0.1:" + brokerPort);
        settings.put("registry.url", "http://127.0.0.1:" + registryPort);
        try (Writer out = Files.newBufferedWriter(folder.resolve("takt.properties"))) {
            settings.store(out, null);
        }
        cluster = Cluster.of(Settings.read(folder.resolve("takt.properties")));
        registry = SecuredParts.registry(folder, registryPort);
        state = new ScratchFolder();
        // All at once, as an orchestrator would: the services must wait for the broker, and race to create the topics.
        broker = broker();
        planner = planner(state);
        worker = takt(Map.of(), "worker");
        List.of(broker, planner, worker).forEach(TaktProcess::awaitReady);
        shop = new Shop(cluster);
    }

    @AfterEach
    void nothingWasRejectedOrLeaked() {
        shop.assertNothingWasRejected();
        for (TaktProcess process : started) {
            assertThat(process.output() + process.errors()).doesNotContain(SecuredParts.PASSWORD, "\tat ");
        }
    }

    @AfterAll
    void stopEverything() throws Exception {
        started.forEach(TaktProcess::close);
        state.close();
        registry.close();
        if (shop != null) {
            shop.close();
        }
    }

    @Test
    void thePlannerIsKilled() throws Exception {
        shop.survive(() -> {
            planner.kill();
            planner = planner(state).awaitReady();
        });
    }

    @Test
    void thePlannersStateDirectoryIsDeleted() throws Exception {
        shop.survive(() -> {
            planner.stop();
            assertThat(state.path()).isNotEmptyDirectory();
            state.close();
            planner = planner(state).awaitReady();
        });
    }

    @Test
    void theWorkerIsKilled() throws Exception {
        shop.survive(() -> {
            worker.kill();
            shop.sendRound();
            // With no worker at all, the planner's own rule must still place every job.
            shop.awaitEveryJobPlanned(plan -> true);
            worker = takt(Map.of(), "worker").awaitReady();
        });
    }

    @Test
    void theBrokerIsKilled() throws Exception {
        shop.survive(() -> {
            broker.kill();
            for (TaktProcess service : List.of(planner, worker)) {
                await().atMost(PATIENCE)
                        .until(() -> service.get("/metrics").body().contains("takt_kafka_reachable 0"));
                assertThat(service.get("/metrics").body()).contains("takt_ready 0", "takt_stalled 0");
                assertThat(service.get("/ready").body()).contains("not ready: Kafka at 127.0.0.1:" + brokerPort);
                assertThat(service.get("/health").statusCode()).isEqualTo(200);
                assertThat(service.errors()).contains("No progress: Kafka at");
            }
            broker = broker().awaitReady();
        });
        for (TaktProcess service : List.of(planner, worker)) {
            await().atMost(PATIENCE).until(() -> service.get("/ready").statusCode() == 200);
        }
    }

    @Test
    void aSecondPlannerJoinsAndLeaves() throws Exception {
        try (ScratchFolder secondState = new ScratchFolder()) {
            TaktProcess second = planner(secondState);
            shop.survive(() -> {
                second.awaitReady();
                await().atMost(PATIENCE).until(() -> plannersAtWork() == 2);
            });
            shop.survive(second::stop);
        }
        assertThat(plannersAtWork()).isOne();
    }

    @Test
    void theRegistryIsStopped() throws Exception {
        byte[] event = eventInASchemaThatThePlannerHasNotSeen();
        shop.survive(() -> {
            registry.close();
            shop.submit("delayed", "A17", event);
            await().atMost(PATIENCE).until(() -> planner.get("/metrics").body().contains("takt_registry_waiting 1"));
            assertThat(planner.get("/ready").statusCode()).isEqualTo(503);
            assertThat(planner.get("/health").statusCode()).isEqualTo(200);
            registry = SecuredParts.registry(folder, registryPort);
        });
        await().atMost(PATIENCE).until(() -> planner.get("/ready").statusCode() == 200);
    }

    @Test
    void aWrongPasswordIsExplainedAndNotShown() {
        String login = cluster.settings().text("kafka.sasl.jaas.config", "");
        Map<String, String> wrong = Map.of(
                "TAKT_KAFKA_SASL_JAAS_CONFIG",
                login.replace(SecuredParts.PASSWORD, "not-the-password"),
                "TAKT_LOG_LIBRARIES",
                "debug");

        TaktProcess refused = takt(wrong, "worker");

        assertThat(refused.awaitExit()).isOne();
        assertThat(refused.errors()).contains("refused the login").doesNotContain("not-the-password");
    }

    private byte[] eventInASchemaThatThePlannerHasNotSeen() {
        JobEvent job = JobEvent.newBuilder()
                .setMachine("delayed")
                .setJob("A17")
                .setDurationMs(60_000L)
                .build();
        Schema annotated = new Schema.Parser().parse(job.getSchema().toString());
        annotated.addProp("owner", "another producer");
        int id = new RestRegistry(cluster.settings()).register(cluster.topic(Topic.JOBS) + "-value", annotated);
        return ByteBuffer.wrap(cluster.encode(Topic.JOBS, job)).putInt(1, id).array();
    }

    private long plannersAtWork() throws Exception {
        String group = cluster.name("planner");
        try (Admin admin = cluster.admin()) {
            return admin.describeConsumerGroups(List.of(group)).all().get().get(group).members().stream()
                    .filter(member -> !member.assignment().topicPartitions().isEmpty())
                    .count();
        }
    }

    private TaktProcess broker() {
        return track(TaktProcess.java(
                folder, Map.of(), SecuredParts.class.getName(), folder.toString(), String.valueOf(brokerPort)));
    }

    private TaktProcess planner(ScratchFolder stateFolder) {
        return takt(Map.of("TAKT_PLANNER_STATE_DIR", stateFolder.path().toString()), "planner");
    }

    private TaktProcess takt(Map<String, String> environment, String command) {
        Map<String, String> all = new HashMap<>(environment);
        all.put("TAKT_CONFIG", folder.resolve("takt.properties").toString());
        return track(TaktProcess.takt(folder, all, command));
    }

    private TaktProcess track(TaktProcess process) {
        started.add(process);
        return process;
    }
}
