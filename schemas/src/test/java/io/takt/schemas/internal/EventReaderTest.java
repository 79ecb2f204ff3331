package io.takt.schemas.internal;

import static io.takt.schemas.internal.Feeds.EIGHT;
import static io.takt.schemas.internal.Feeds.event;
import static io.takt.schemas.internal.Feeds.refused;
import static io.takt.schemas.internal.Feeds.terms;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.Curve;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EventReaderTest {
    private static final String JOB_FIELDS =
            "{'name':'machine','type':'string'},{'name':'job','type':'string'},{'name':'durationMs','type':'int'}";

    private final Feeds feeds = new Feeds(Map.of());

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'2031-03-03T08:00:00Z'",
                "'2031-03-03T08:00:00.000Z'",
                "'2031-03-03T08:00:00.000+0000'",
                "'2031-03-03T02:30:00-0530'",
                "'2031-03-03T09:00+01'",
                "'2031-03-03 09:00:00+01'",
                "'2031-03-03 09:00:00 +0100'",
                "'2031-03-03t08:00:00.0004z'",
                "'2031-03-03T09:00+01:00[Europe/Berlin]'",
                "'2031-03-03T09:00','zone':'Europe/Berlin'",
                "EIGHT",
                "EIGHT.4",
                "'EIGHT'"
            })
    void aTimeMayBeWrittenInManyWays(String due) {
        assertThat(terms(feeds.read("{JOB,'due':" + due + "}")).due()).isEqualTo(EIGHT);
    }

    @Test
    void numbersMayBeText() {
        assertThat(terms(feeds.read("{'machine':'m','job':'a','durationMs':'6e5','lateFee':' 2.50'}")))
                .extracting(Terms::durationMs, Terms::lateFee)
                .containsExactly(600_000L, 2.5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'due':1930305600                        | due is 1930305600, which looks like epoch seconds; multiply
            'due':'1930305600'                      | epoch seconds
            'at':1930305600.25                      | epoch seconds
            'release':22341                         | count of days
            'origin':EIGHT000                       | epoch microseconds
            'due':EIGHT000000                       | epoch nanoseconds
            'due':20310303                          | YYYYMMDD
            'curve':[{'time':1930305600,'cost':1}]  | curve[0].time is 1930305600
            'type':'calendar','outages':[{'start':EIGHT,'end':1930305600}] | outages[0].end is 1930305600
            'due':'2031-02-30T08:00:00Z'            | a time with its zone
            'due':'2031-03-03'                      | set planner.event.zone
            'due':'2031-03-03T08:00','zone':'Z'     | set planner.event.zone
            'at':'2031-03-03','zone':'UTC'          | a time with its zone
            'lateFee':'1,5'                         | it must be a number
            'lateFee':'NaN'                         | it must be a number
            'dueAt':'tomorrow','tardinessWeight':5  | dueAt is not a known field, and without due the tardinessWeight
            'deadline':EIGHT,'lateFee':'5'          | rename it to due
            'due_by':22341,'lateFee':5,'due':null   | due_by is not
            'needBy':'2031-03-03','lateFee':5       | needBy is not
            'orderDue':EIGHT,'lateFee':5            | orderDue is not
            """)
    void aProbableSlipIsRefusedWithItsFixAndItsNames(String fields, String reason) {
        Reading.Refused refused = refused(feeds.read("{JOB,'eventId':'e1'," + fields + "}"));

        assertThat(refused.reason()).contains(reason);
        assertThat(refused).isEqualTo(new Reading.Refused(refused.reason(), "m", "a", "e1"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'tardinessWeight':5",
                "'tardinessWeight':5,'amountDue':120.5,'overdue':true,'dueAt':null,'createdAt':EIGHT",
                "'tardinessWeight':0,'lateFee':0,'deadline':EIGHT",
                "'deadline':EIGHT",
                "'tardinessWeight':5,'due':EIGHT,'deadline':EIGHT",
                "'due':0",
                "'due':'1970-01-23T08:11:45.600Z'",
                "'remainingMs':{'a':1},'eventId':[1],'event_id':2,'remaining_ms':3"
            })
    void whatWasRightStaysAccepted(String fields) {
        assertThat(event(feeds.read("{JOB," + fields + "}"))).isInstanceOf(Event.Submit.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'long','logicalType':'timestamp-micros'       | EIGHT000    | 2031-03-03T08:00:00Z | 2031-03-03T08:00:00Z
            'long','logicalType':'timestamp-nanos'        | EIGHT000000 | 2031-03-03T08:00:00Z | 2031-03-03T08:00:00Z
            'string'                           | '2031-03-03T08:00+00'  | 2031-03-03T08:00:00Z | 2031-03-03T08:00:00Z
            'int','logicalType':'date'                    | 22341       | 2031-03-04T00:00:00Z | 2031-03-03T23:00:00Z
            'long','connect.name':'io.debezium.time.Timestamp' | EIGHT  | 2031-03-03T08:00:00Z | 2031-03-03T07:00:00Z
            'long','logicalType':'local-timestamp-millis' | EIGHT       |                      | 2031-03-03T07:00:00Z
            'long','logicalType':'local-timestamp-micros' | EIGHT000    |                      | 2031-03-03T07:00:00Z
            """)
    void avrosTimesFollowTheWritersSchema(String type, String value, Instant withoutZone, Instant inBerlin) {
        Feeds berlin = new Feeds(Map.of("planner.event.zone", "Europe/Berlin"));
        Reading reading = feeds.read(withField(feeds, "due", "{'type':" + type + "}", value));

        if (withoutZone == null) {
            assertThat(refused(reading).reason()).contains("planner.event.zone");
        } else {
            assertThat(terms(reading).due()).isEqualTo(withoutZone);
        }
        assertThat(terms(berlin.read(withField(berlin, "due", "{'type':" + type + "}", value)))
                        .due())
                .isEqualTo(inBerlin);
    }

    @Test
    void avroGetsTheRulesOfJson() {
        String decimal = "{'type':'bytes','logicalType':'decimal','precision':6,'scale':2}";

        assertThat(terms(feeds.read(withField(feeds, "lateFee", decimal, "'\\u0004\\u00e2'")))
                        .lateFee())
                .isEqualTo(12.5);
        assertThat(event(feeds.read(withField(feeds, "type", "'string'", "'finish'"))))
                .isEqualTo(new Event.Finish("m", "a", null));
        assertThat(refused(feeds.read(withField(feeds, "due_date", "'long'", "EIGHT"))))
                .isEqualTo(new Reading.Refused("due_date is not a known field; did you mean due?", "m", "a", null));
        assertThat(refused(feeds.read(withField(feeds, "due", "'int'", "22341")))
                        .reason())
                .contains("days");
    }

    @Test
    void everyFieldOfTaktsOwnSchemaIsRead() {
        Terms terms = new Terms(5, EIGHT, EIGHT.plusSeconds(1), 2, 3, 1.5, EIGHT.minusSeconds(1), 4, Curve.NONE);
        for (Event sent :
                List.of(new Event.Reopen("m", "a", terms, EIGHT.plusSeconds(2)), new Event.Pause("m", "a", 7L, null))) {
            JobEvent record = EventAvro.write(sent);
            record.setEventId("mine");

            assertThat(feeds.read(feeds.cluster.encode(Topic.JOBS, record)))
                    .isEqualTo(new Reading.Events(List.of(sent), "mine"));
        }
    }

    @Test
    void secondsInTaktsOwnSchemaAreASlipUnlessTaktSentThem() {
        Instant early = Instant.ofEpochMilli(EIGHT.getEpochSecond());
        Terms terms = Terms.tardiness(Duration.ofMinutes(1), early, 1);
        Event bare = new Event.Submit("m", "a", terms, null);
        Event fromFile = new Event.Submit("m", "a", terms.withDefaultOrigin(early), null);

        assertThat(refused(feeds.read(feeds.cluster.encode(Topic.JOBS, EventAvro.write(bare))))
                        .reason())
                .contains("epoch seconds");
        assertThat(event(feeds.read(feeds.cluster.encode(Topic.JOBS, EventAvro.write(fromFile)))))
                .isEqualTo(fromFile);
        assertThat(event(feeds.read(EventWriter.encode(feeds.cluster, bare)))).isEqualTo(bare);
    }

    @Test
    void anIdComesFromTheHeaderOrTheEventIfItCanBeOne() {
        JobEvent record = EventAvro.write(new Event.Start("m", "a", null));
        record.setEventId("own");
        byte[] avro = feeds.cluster.encode(Topic.JOBS, record);
        String tooLong = "x".repeat(129);

        assertThat(List.of(
                        feeds.read(avro),
                        feeds.read(avro, "eventId", "header", "ce_id", "cloud"),
                        feeds.read(avro, "eventId", tooLong),
                        feeds.read("{JOB,'eventId':17}"),
                        feeds.read("{JOB,'eventId':'" + tooLong + "'}"),
                        feeds.read(withField(feeds, "eventId", "'long'", "17")),
                        feeds.read(withField(feeds, "eventId", "{'type':'array','items':'int'}", "[1]")),
                        feeds.read(withField(feeds, "remainingMs", "'string'", "'some'"))))
                .extracting(reading -> ((Reading.Events) reading).eventId())
                .containsExactly("own", "header", "own", "17", null, "17", null, null);
    }

    @Test
    void aRefusalKeepsTheNamesThatCanBeRead() {
        JobEvent record = EventAvro.write(new Event.Start("m", "a", null));
        record.setAt(Instant.ofEpochMilli(Long.MIN_VALUE));
        String large = "x".repeat(300_000);

        assertThat(List.of(
                        feeds.read(feeds.cluster.encode(Topic.JOBS, record)),
                        feeds.read("{JOB,'due':"),
                        feeds.read("{'schema':{},'payload':{JOB,'note':'" + large + "'}}"),
                        feeds.read("{JOB,'type':'calendar','zone':'" + large.substring(200_000) + "'}")))
                .map(Feeds::refused)
                .allSatisfy(refused -> {
                    assertThat(refused.machine() + refused.job()).isEqualTo("ma");
                    assertThat(refused.reason()).hasSizeLessThan(410);
                });
        assertThat(refused(feeds.read("{'machine':' ','job':'a','durationMs':5}", "eventId", "e1")))
                .isEqualTo(new Reading.Refused("machine is empty; give it a name", null, "a", "e1"));
    }

    @Test
    void aSchemaThatMakesMuchOfFewBytesIsRefused() {
        byte[] empty = feeds.avro("{'name':'x','type':{'type':'array','items':'null'}}", "{'x':[]}");
        byte[] million = {0, 0, 0, 0, empty[4], (byte) 0x80, (byte) 0x89, 0x7a, 0};

        assertThat(refused(feeds.read(million)).reason()).contains("too many values");
    }

    @Test
    void aZoneSettingMustBeOne() {
        assertThatThrownBy(() -> new Feeds(Map.of("planner.event.zone", "Mars")))
                .hasMessageContaining("planner.event.zone is 'Mars'");
    }

    private static byte[] withField(Feeds feeds, String name, String type, String value) {
        return feeds.avro(
                JOB_FIELDS + ",{'name':'" + name + "','type':" + type + "}", "{JOB,'" + name + "':" + value + "}");
    }
}
