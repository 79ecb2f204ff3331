package io.takt.streams.planner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.takt.schemas.Topic;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.FlatRecords;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the planner says of events, and how it dates them. */
class ReportsTopologyTest {
    private static final Duration WINDOW = Duration.ofMillis(200);

    @TempDir
    Path stateDir;

    private Rig rig;

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void datesEventsByTheirRecordsHoweverLateTheyAreRead() {
        start(Map.of());
        rig.pass(Duration.ofMinutes(30));
        rig.send(submit("a", ""), minute(0));
        rig.send(submit("b", ""), minute(0));
        rig.send("{'type':'start','machine':'press','job':'a'}", minute(1));
        rig.send("{'type':'start','machine':'press','job':'b','at':'2031-03-03T08:20:00Z'}", minute(21));
        rig.send("{'type':'finish','machine':'press','job':'a'}", minute(22));
        rig.pass(WINDOW);

        assertThat(rig.plans().get(0).jobs())
                .extracting(Plan.Entry::job, Plan.Entry::start, Plan.Entry::pinned)
                .containsExactly(tuple("b", minute(20), true));
    }

    @Test
    void aRecordFromAClockThatRunsAheadSilencesNoOther() {
        start(Map.of());
        rig.send(submit("a", ",'due':'2031-03-03T09:00:00Z'"), minute(50));
        rig.send(submit("a", ",'due':'2031-03-03T10:00:00Z'"));
        rig.pass(WINDOW);

        assertThat(rig.plans().get(0).jobs().get(0).due()).isEqualTo(minute(120));
    }

    @Test
    void anIdIsRememberedByTheTimesOfTheRecordsAndNotOfTheirReading() {
        start(Map.of("planner.job.retention", "10m"));
        rig.pass(Duration.ofHours(1));
        rig.send(submit("a", ""), minute(0));
        rig.send("{'type':'finish','machine':'press','job':'a'}", minute(1));
        rig.send(submit("a", ""), minute(10));
        rig.send(submit("a", ""), minute(11));
        rig.pass(WINDOW);

        assertThat(rig.rejects()).extracting(Reject::getOffset).containsExactly(2L);
        assertThat(rig.plans().get(0).jobs()).hasSize(1);
    }

    @Test
    void tellsEachEventWithAnIdItsOutcomeAndTheRevisionThatCoversIt() {
        start(Map.of());
        rig.send(submit("unnamed", ""));
        rig.send(submit("a", ",'eventId':'new'"));
        rig.pass(WINDOW);
        rig.send(submit("a", ",'eventId':'again'"));
        rig.send("{'machine':'press','job':'b','durationMs':-1,'eventId':'bad'}");
        rig.send("{'type':'start','machine':'press','job':'a','eventId':'started'}");
        rig.send("{'type':'start','machine':'press','job':'unnamed'}");
        rig.send("{'type':'pause','machine':'press','job':'ghost','eventId':'unknown'}");
        rig.pass(WINDOW);

        assertThat(rig.outcomes())
                .map(outcome -> outcome.getEventId() + " " + outcome.getJob() + " " + outcome.getStatus() + " "
                        + outcome.getRevision())
                .containsExactly(
                        "new a applied 1",
                        "again a unchanged 1",
                        "bad b rejected null",
                        "started a applied 2",
                        "null a closed 2",
                        "unknown ghost rejected null");
        assertThat(rig.plans()).extracting(Plan::revision).containsExactly(1L, 2L);
        assertThat(rig.read(Topic.REJECTS)).extracting(ConsumerRecord::key).containsExactly("press", "press");
        assertThat(rig.meters.get("takt.planner.notices").counter().count()).isEqualTo(1);
    }

    @Test
    void writesRejectsAsJsonOnlyWhenAskedAndKeepsTheirBytes() {
        start(Map.of("planner.reject.format", "json"));
        byte[] binary = {(byte) 0xff, 7};
        rig.send("<b>né</b>");
        rig.send(Topic.JOBS, new TestRecord<>(null, binary));

        List<ConsumerRecord<String, byte[]>> records = rig.read(Topic.REJECTS);
        assertThat(records.get(0).value())
                .asString(UTF_8)
                .contains("\"value\":\"<b>né</b>\"", "\"rejectedAt\":\"2031-03-03T08:00:00Z\"");
        assertThat(records.get(1).value()).asString(UTF_8).contains("\"value\":null,\"valueBase64\":\"/wc=\"");
        assertThat(FlatRecords.read(rig.cluster, Reject.class, records.get(1)).getValue())
                .isEqualTo(ByteBuffer.wrap(binary));
    }

    @Test
    void jsonSchedulesBringJsonOutcomesAndLeaveRejectsAsReleased() {
        start(Map.of("planner.schedule.format", "json"));
        rig.send("{'type':'start','machine':'press','job':'ghost','eventId':'7'}");

        assertThat(rig.read(Topic.OUTCOMES).get(0).value()).asString(UTF_8).startsWith("{\"status\":\"rejected\"");
        assertThat(rig.cluster
                        .decode(Reject.class, rig.read(Topic.REJECTS).get(0))
                        .getJob())
                .hasToString("ghost");
    }

    @Test
    void sendsNothingLargerThanTheProducerMay() {
        start(Map.of("kafka.producer.max.request.size", "100000"));
        rig.send(submit("padded", ",'note':'" + "x".repeat(200_000) + "'"));
        IntStream.range(0, 70).forEach(job -> rig.send(submit("j" + job, "")));
        rig.pass(WINDOW);

        List<Reject> rejects = rig.rejects();
        assertThat(rejects.get(0).getReason()).contains("kafka.producer.max.request.size");
        assertThat(rejects.get(0).getValue().remaining()).isBetween(1, 100_000);
        assertThat(rejects.get(1).getReason()).contains("open jobs, which is the limit");
        assertThat(rig.plans().get(0).jobs()).hasSize(70 - (rejects.size() - 1));
    }

    private void start(Map<String, String> settings) {
        rig = new Rig(stateDir, settings);
    }

    private static Instant minute(long minute) {
        return Rig.START.plus(Duration.ofMinutes(minute));
    }

    private static String submit(String job, String more) {
        return "{'machine':'press','job':'" + job + "','durationMs':600000" + more + "}";
    }
}
