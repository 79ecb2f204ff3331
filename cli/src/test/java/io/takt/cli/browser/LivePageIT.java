package io.takt.cli.browser;

import static io.takt.cli.browser.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.cli.embedded.SharedCluster;
import io.takt.core.Solution;
import io.takt.core.calendar.Pause;
import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.PlanAvro;
import io.takt.schemas.events.Quality;
import io.takt.streams.web.Dashboard;
import io.takt.streams.web.Probes;
import io.takt.streams.web.WebServer;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.avro.specific.SpecificRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

/** From records on a real broker to pixels. */
class LivePageIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)> & ../..";
    private static final String TOKEN = "sesame";

    private final Cluster cluster = Cluster.of(SharedCluster.settings());
    private final Instant now = Instant.now();

    @Test
    void followsTheWholeCluster() throws Exception {
        WebServer.Address address = new WebServer.Address("127.0.0.1", 0, Optional.of(TOKEN));
        try (Browser browser = new Browser();
                Dashboard dashboard = new Dashboard(cluster);
                Producer<String, byte[]> producer = cluster.producer()) {
            dashboard.start();
            try (WebServer server = WebServer.start(address, new Probes(() -> true, () -> true, () -> ""), dashboard)) {
                browser.open(server.url().replace("//", "//reader:" + TOKEN + "@"));
                eventually(() -> assertThat(browser.text("#no-plans")).contains("No plans yet"));

                showsEachStateOfAJob(browser, producer);
                showsRevisionsAndRejects(browser, producer);
                pagesThroughManyMachines(browser, producer);
                assertThat(browser.complaints()).isEmpty();
            }
            eventually(() -> assertThat(browser.text("#status")).contains("Not connected"));
            assertThat(dashboard.failure()).isEmpty();
        }
    }

    private void showsEachStateOfAJob(Browser browser, Producer<String, byte[]> producer) {
        publish(producer, plan(MARKUP, 1, 30));
        eventually(() -> assertThat(browser.text("#lanes")).contains(MARKUP, "4 jobs", "1 late"));
        assertThat(browser.text("#detail-facts")).contains("trades 10 for slack");
        assertThat(browser.texts("#jobs .state")).containsExactly("Running", "Frozen", "On time", "30m late");
        for (String colour : List.of("running", "frozen", "on-time", "late")) {
            eventually(
                    () -> assertThat(browser.painted(0, colour, 14)).as(colour).isBetween(0.15, 0.21));
        }
        assertThat(browser.painted(0, "pause", 4)).isBetween(0.1, 0.21);
    }

    private void showsRevisionsAndRejects(Browser browser, Producer<String, byte[]> producer) throws Exception {
        publish(producer, plan(MARKUP, 2, 21));
        ByteBuffer value = ByteBuffer.wrap("{}".getBytes(UTF_8));
        send(
                producer,
                Topic.REJECTS,
                null,
                new Reject(MARKUP, "takt.jobs", 0, 7L, now, MARKUP, MARKUP, null, value, 2));
        eventually(() -> assertThat(browser.text("#trend")).contains("rev. 1", "rev. 2", "5%"));
        eventually(() -> assertThat(browser.text("#rejects")).contains(MARKUP, "offset 7"));
        assertThat(browser.text("#model")).isEqualTo("Model: 2");
        browser.screenshot("live");
    }

    private void pagesThroughManyMachines(Browser browser, Producer<String, byte[]> producer) {
        for (int machine = 1; machine <= 30; machine++) {
            publish(producer, plan("press-" + machine, 1, 30));
        }
        eventually(() -> assertThat(browser.text("#page-range")).isEqualTo("Machines 1 to 12 of 31"));
        browser.find("#page-next").click();
        eventually(() -> assertThat(browser.texts("#lanes strong")).hasSize(12).startsWith("press-12"));
        browser.find("#find").sendKeys("press-30");
        eventually(() -> assertThat(browser.texts("#lanes strong")).containsExactly("press-30"));

        producer.send(new ProducerRecord<>(cluster.topic(Topic.SCHEDULES), "press-1", null));
        eventually(() -> assertThat(browser.text("#tiles")).contains("on 30 machines"));
    }

    /** Five equal hours: a running job, a frozen one, a break, one on time and one late. */
    private Plan plan(String machine, int revision, double cost) {
        List<Plan.Entry> jobs = List.of(
                new Plan.Entry("A", hour(0), hour(1), null, 0, true, false),
                new Plan.Entry("B", hour(1), hour(2), null, 0, false, true),
                new Plan.Entry("C", hour(3), hour(4), hour(4), 0, false, false),
                new Plan.Entry("D", hour(4), hour(5), hour(4.5), cost, false, false));
        List<Solution.Stage> stages = List.of(
                new Solution.Stage("beam", 20, Duration.ZERO), new Solution.Stage("foresight", cost, Duration.ZERO));
        Quality quality = new Quality("foresight", "" + revision, OptionalDouble.of(20), Duration.ZERO, stages);
        return new Plan(
                machine,
                revision,
                true,
                now.plusSeconds(revision),
                cost,
                quality,
                false,
                jobs,
                List.of(new Pause(hour(2), hour(3))));
    }

    private Instant hour(double hours) {
        return now.plusSeconds(Math.round((hours - 0.5) * 3600));
    }

    private void publish(Producer<String, byte[]> producer, Plan plan) {
        send(producer, Topic.SCHEDULES, plan.machine(), PlanAvro.write(plan));
    }

    private void send(Producer<String, byte[]> producer, Topic topic, String key, SpecificRecord value) {
        producer.send(new ProducerRecord<>(cluster.topic(topic), key, cluster.encode(topic, value)));
    }
}
