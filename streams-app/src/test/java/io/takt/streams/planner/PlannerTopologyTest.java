package io.takt.streams.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Curve;
import io.takt.schemas.Topic;
import io.takt.schemas.WireFormat;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Terms;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PlannerTopologyTest {
    private static final Duration WINDOW = Duration.ofMillis(200);

    @TempDir
    Path stateDir;

    private Rig rig;

    @AfterEach
    void close() {
        rig.close();
    }

    /** Names of nodes become names of internal topics, so a change here strands a running planner's state. */
    @Test
    void keepsItsDescription() throws IOException {
        start(Map.of());
        assertThat(rig.topology.describe().toString())
                .isEqualToIgnoringWhitespace(Files.readString(Path.of("src/test/resources/planner-topology.txt")));
    }

    @Test
    void closesAWindowOnAQuietTopicAndFinishesWithTheWorkersAnswer() {
        start(Map.of());
        rig.send("{'machine':'press','job':'slack','durationMs':600000,'due':'2031-03-03T12:00:00Z'}");
        rig.send(
                "{'machine':'press','job':'rush','durationMs':600000,'due':'2031-03-03T08:05:00.200Z','tardinessWeight':3}");
        assertThat(rig.plans()).isEmpty();

        rig.pass(WINDOW);
        Plan first = rig.plans().get(0);
        assertThat(first.isFinal()).isFalse();
        assertThat(first.jobs()).extracting(Plan.Entry::job).containsExactly("rush", "slack");
        assertThat(first.cost()).isEqualTo(15);

        rig.answer(rig.requests().get(0));
        assertThat(rig.plans()).singleElement().satisfies(last -> {
            assertThat(last.isFinal()).isTrue();
            assertThat(last.revision()).isEqualTo(first.revision() + 1);
            assertThat(last.quality().modelVersion()).isEqualTo("3");
        });
        assertThat(rig.meters.get("takt.planner.open.jobs").gauge().value()).isEqualTo(2);
        assertThat(rig.meters.get("takt.planner.time.to.plan").timer().totalTime(MILLISECONDS))
                .isEqualTo(200);
    }

    @Test
    void joinsAMachinesEventsWhateverTheirKeyAndFormat() {
        start(Map.of("planner.window.count", "3", "planner.schedule.format", "json"));
        rig.send(submit("json"));
        byte[] framed = avro("prefixed", Curve.NONE);
        rig.send(Topic.JOBS, new TestRecord<>("another machine".getBytes(UTF_8), framed));
        framed = avro("header", Curve.NONE);
        var withHeader = new TestRecord<>(new byte[] {-1}, Arrays.copyOfRange(framed, 5, framed.length));
        withHeader.headers().add(WireFormat.SCHEMA_HEADER, Arrays.copyOf(framed, 5));
        rig.send(Topic.JOBS, withHeader);

        assertThat(rig.read(Topic.SCHEDULES)).singleElement().satisfies(record -> {
            assertThat(record.key()).isEqualTo("press");
            assertThat(record.headers()).isEmpty();
            assertThat(new String(record.value(), UTF_8))
                    .startsWith("{\"machine\":\"press\",\"revision\":1,\"final\":false")
                    .contains("\"json\"", "\"prefixed\"", "\"header\"");
        });
    }

    @Test
    void rejectsBadEventsWithTheirBytesAndGoesOn() {
        start(Map.of());
        rig.send("not json");
        rig.send("{'machine':'press','job':'a','durationMs':-5}");
        rig.send("{'type':'start','machine':'other','job':'ghost'}");
        rig.send(Topic.JOBS, new TestRecord<>(new byte[9000], new byte[] {0, 0, 0, 9, 9, 1}));
        rig.send(Topic.JOBS, new TestRecord<>(null, new byte[900_000]));
        rig.send(Topic.JOBS, new TestRecord<>(new byte[1], null));
        rig.send(Topic.SOLUTIONS, new TestRecord<>(null, "noise".getBytes(UTF_8)));
        rig.send(submit("good"));
        rig.pass(WINDOW);

        List<Reject> rejects = rig.rejects();
        assertThat(rejects).extracting(Reject::getOffset).containsExactly(0L, 1L, 2L, 3L, 4L, 5L);
        assertThat(rejects.get(0).getValue()).isEqualTo(ByteBuffer.wrap("not json".getBytes(UTF_8)));
        assertThat(rejects.get(1).getReason()).startsWith("durationMs is -5");
        assertThat(rejects.get(2).getReason()).contains("ghost is not known");
        assertThat(UTF_8.decode(rejects.get(2).getValue()).toString()).contains("\"type\":\"start\"");
        assertThat(rejects.get(3).getKey().remaining()).isEqualTo(4096);
        assertThat(rejects.get(4).getSize()).isEqualTo(900_000);
        assertThat(rig.plans()).extracting(Plan::machine).containsExactly("press");
        assertThat(rig.meters.get("takt.planner.machines").gauge().value()).isEqualTo(1);
    }

    @Test
    void forgetsClosedJobsAndIdleMachinesButNotTheirRevisions() {
        start(Map.of("planner.job.retention", "1h", "planner.machine.retention", "2h"));
        rig.send(submit("a"));
        rig.send("{'type':'finish','machine':'press','job':'a'}");
        rig.send(submit("a"));
        rig.pass(WINDOW);
        assertThat(rig.rejects()).hasSize(1);
        long revision = rig.plans().get(0).revision();

        rig.pass(Duration.ofHours(2));
        assertThat(rig.read(Topic.SCHEDULES)).singleElement().matches(record -> record.value() == null);
        try (var closed = rig.driver.getKeyValueStore(ShardStores.CLOSED).all()) {
            assertThat(closed.hasNext()).isFalse();
        }

        rig.send(submit("a"));
        rig.pass(WINDOW);
        assertThat(rig.plans().get(0).revision()).isGreaterThan(revision);
    }

    @Test
    void refusesClosedIdsBeforeAndAfterASweep() {
        start(Map.of());
        rig.send(submit("before"));
        rig.send("{'type':'finish','machine':'press','job':'before'}");
        rig.send(submit("before"));
        rig.pass(Duration.ofSeconds(2));
        rig.send(submit("after"));
        rig.send("{'type':'finish','machine':'press','job':'after'}");
        rig.send(submit("before"));
        rig.send(submit("after"));

        assertThat(rig.rejects()).extracting(Reject::getOffset).containsExactly(2L, 5L, 6L);
    }

    @Test
    void anEarlyStartWaitsAMinuteHoweverSoonClosedIdsAreForgotten() {
        start(Map.of("planner.job.retention", "0s"));
        rig.send("{'type':'start','machine':'press','job':'early'}");
        rig.pass(Duration.ofSeconds(50));
        rig.send(submit("early"));
        rig.pass(WINDOW);

        assertThat(rig.plans().get(0).jobs()).singleElement().matches(Plan.Entry::pinned);
    }

    @Test
    void aStartThatHasJustOvertakenItsSubmitStillPinsTheJob() {
        start(Map.of());
        rig.send("{'type':'start','machine':'press','job':'typo'}");
        rig.pass(Duration.ofMinutes(1));
        rig.send("{'type':'start','machine':'press','job':'early','at':'2031-03-03T07:59:00Z'}");
        rig.send(submit("early"));
        rig.send(submit("typo"));
        rig.pass(WINDOW);
        assertThat(rig.plans().get(0).jobs())
                .extracting(entry -> entry.job() + " " + entry.pinned())
                .containsExactly("early true", "typo false");
    }

    @Test
    void refusesNewJobsWhenFullUntilSomeFinish() {
        start(Map.of("planner.memory.mb", "1", "planner.partitions", "1"));
        Curve large = new Curve(
                IntStream.range(0, 256).mapToObj(i -> new Curve.Point(i, i)).toList());
        IntStream.range(0, 70).forEach(i -> rig.send(Topic.JOBS, new TestRecord<>(null, avro("j" + i, large))));
        assertThat(rig.rejects())
                .isNotEmpty()
                .allMatch(reject -> reject.getReason().toString().contains("is full"));

        rig.send("{'type':'finish','machine':'press','job':'j0'}");
        rig.send(submit("next"));
        assertThat(rig.rejects()).isEmpty();
    }

    private void start(Map<String, String> settings) {
        rig = new Rig(stateDir, settings);
    }

    private static String submit(String job) {
        return "{'machine':'press','job':'" + job + "','durationMs':1000}";
    }

    private byte[] avro(String job, Curve curve) {
        Terms terms = new Terms(1000, null, null, 0, 1, 1, null, 0, curve);
        return rig.cluster.encode(Topic.JOBS, EventAvro.write(new Event.Submit("press", job, terms, null)));
    }
}
