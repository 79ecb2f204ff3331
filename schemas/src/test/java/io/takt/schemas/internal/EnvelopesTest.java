package io.takt.schemas.internal;

import static io.takt.schemas.internal.Feeds.EIGHT;
import static io.takt.schemas.internal.Feeds.event;
import static io.takt.schemas.internal.Feeds.json;
import static io.takt.schemas.internal.Feeds.refused;
import static io.takt.schemas.internal.Feeds.terms;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EnvelopesTest {
    private static final String CHANGE_FIELDS = """
            {'name':'before','type':['null',{'type':'record','name':'Value','fields':[
              {'name':'machine','type':'string'},{'name':'job','type':'int'},{'name':'durationMs','type':'long'},
              {'name':'due','type':{'type':'long','connect.name':'io.debezium.time.MicroTimestamp'}}]}]},
            {'name':'after','type':['null','Value']},
            {'name':'source','type':{'type':'record','name':'Source','fields':[{'name':'ts_ms','type':'long'}]}},
            {'name':'op','type':'string'}""";
    private static final String ROW = "{'Value':{'machine':'m','job':7,'durationMs':5,'due':EIGHT000}}";

    private final Feeds feeds = new Feeds(Map.of());

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'schema':null,'payload':{JOB}}                                               | submit | false
            {'schema':{'type':'string'},'payload':'{\\'machine\\':\\'m\\',\\'job\\':\\'a\\',\\'type\\':\\'start\\'}'} | start | false
            {'op':'c','before':null,'after':{JOB},'source':{'ts_ms':EIGHT},'ts_ms':1}     | reopen | true
            {'op':'c','after':{JOB,'type':'start'},'source':{'ts_ms':EIGHT}}              | start  | true
            {'op':'r','after':{JOB},'source':{'ts_ms':0}}                                 | submit | false
            {'op':'u','before':{JOB},'after':{JOB,'at':EIGHT},'source':{'ts_ms':5}}       | submit | true
            {'op':'u','before':{'machine':'','job':'a'},'after':{JOB}}                    | submit | false
            {'op':'u','before':{JOB},'after':{'machine':null,'job':'a'}}                  | cancel | false
            {'op':'d','before':{JOB,'at':1,'type':'start','due_date':1},'source':{'ts_ms':EIGHT}} | cancel | true
            {'schema':{},'payload':{'op':'d','before':{JOB},'source':{'ts_ms':EIGHT}}}    | cancel | true
            {JOB,'__deleted':'true','at':EIGHT}                                           | cancel | false
            {JOB,'__deleted':true,'__source_ts_ms':EIGHT}                                 | cancel | true
            {JOB,'__op':'d'}                                                              | cancel | false
            {JOB,'__op':'c','__deleted':'false'}                                          | reopen | false
            {'specversion':'1.0','type':'com.acme.job.finished','time':'2031-03-03T08:00:00Z','data':{JOB}} | finish | true
            {'specversion':'1.0','type':'acme.JobCancelled.v2','machine':'x','data':{JOB}} | cancel | false
            {'specversion':'1.0','type':'job.finished','data':{JOB,'type':'start'}}       | start  | false
            {'specversion':'1.0','type':'job.not-started','data':{JOB}}                   | submit | false
            {'specversion':'1.0','type':'job.finished.estimate','data':{JOB}}             | submit | false
            {'specversion':'1.0','iodebeziumop':'d','data':{'schema':{},'payload':{'before':{JOB}}}} | cancel | false
            {JOB,'op':'d','before':{},'after':{},'schema':1,'payload':{},'data':{},'specversion':'2'} | submit | false
            """)
    void anEnvelopeSaysWhatHappenedAndWhen(String json, String type, boolean atEight) {
        Event event = event(feeds.read(json));

        assertThat(EventAvro.type(event)).hasToString(type);
        assertThat(event.machine() + ((Event.OfJob) event).job()).isEqualTo("ma");
        assertThat(event.at()).isEqualTo(atEight ? EIGHT : null);
        assertThat(EventJson.read(json(json))).isEqualTo(event);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'op':'t','source':{}}                              | truncated
            {'op':'m','source':{}}                              | op is "m"; it must be c, r, u or d
            {'op':'u','before':{JOB},'after':null}              | after is missing
            {'op':'d','before':{'machine':'','job':'a'}}        | names no machine, so its job stays open; have the
            {'op':'d','before':null}                            | REPLICA IDENTITY FULL
            {'op':'d','before':{'machine':'m','type':'calendar'}} | the calendar stays
            {'specversion':'1.0','data':'<job/>'}               | holds no JSON object
            {'specversion':'1.0','data_base64':'?'}             | holds no JSON object
            {'specversion':'1.0','time':'noon','data':{JOB}}    | the CloudEvent's time is "noon"
            {'schema':{},'payload':[1]}                         | holds no object
            {'schema':null,'payload':null}                      | the value is empty
            """)
    void aBadEnvelopeIsRefusedWithItsFix(String json, String reason) {
        assertThat(refused(feeds.read(json)).reason()).contains(reason);
    }

    @Test
    void connectsSchemaGivesValuesTheirMeaning() {
        Terms terms = terms(feeds.read("""
                {'schema':{'type':'struct','fields':[{'field':'after','type':'struct','fields':[
                  {'field':'job','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'0'}},
                  {'field':'durationMs','name':'io.debezium.time.MicroDuration'},
                  {'field':'release','name':'io.debezium.time.NanoTimestamp'},
                  {'field':'due','name':'org.apache.kafka.connect.data.Date'},
                  {'field':'origin','name':'io.debezium.time.ZonedTimestamp'},
                  {'field':'lateFee','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},
                  {'field':'exponent','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},
                  {'field':'tardinessWeight','name':'io.debezium.data.VariableScaleDecimal'},
                  {'field':'own','name':'org.apache.kafka.connect.data.Decimal'},
                  {'field':'curve','items':{'fields':[
                    {'field':'time','name':'io.debezium.time.MicroTimestamp','parameters':{'a':'b'}}]}}]}]},
                 'payload':{'op':'r','after':{'machine':'m','job':'Bw==','durationMs':5000000,'release':EIGHT000000,
                  'due':22341,'origin':'2031-03-03T09:00:00.000001+01:00','lateFee':'BOI=','exponent':2,'own':'?',
                  'tardinessWeight':{'scale':1,'value':'Dw=='},'curve':[{'time':EIGHT000,'cost':'1'}]}}}"""));

        assertThat(terms)
                .extracting(Terms::durationMs, Terms::release, Terms::due, Terms::origin)
                .containsExactly(5000L, EIGHT, Instant.parse("2031-03-04T00:00:00Z"), EIGHT);
        assertThat(terms)
                .extracting(Terms::lateFee, Terms::exponent, Terms::tardinessWeight)
                .containsExactly(12.5, 2.0, 1.5);
        assertThat(terms.curve().points().get(0).time()).isEqualTo((double) EIGHT.toEpochMilli());
    }

    @Test
    void aRowThatMovesLeavesItsOldMachine() {
        Reading reading = feeds.read("""
                {'op':'u','before':{'machine':'old','job':'a'},'after':{JOB},'source':{'ts_ms':EIGHT}}""");

        assertThat(((Reading.Events) reading).events())
                .containsExactly(
                        new Event.Cancel("old", "a", EIGHT),
                        new Event.Reopen("m", "a", terms(feeds.read("{JOB}")), EIGHT));
    }

    @Test
    void debeziumsEnvelopeInAvro() {
        String rest = ",'source':{'ts_ms':EIGHT},'op':";
        Reading inserted = feeds.read(feeds.avro(CHANGE_FIELDS, "{'before':null,'after':" + ROW + rest + "'c'}"));
        Reading deleted = feeds.read(feeds.avro(CHANGE_FIELDS, "{'after':null,'before':" + ROW + rest + "'d'}"));

        assertThat(event(inserted)).isInstanceOf(Event.Reopen.class);
        assertThat(terms(inserted).due()).isEqualTo(EIGHT);
        assertThat(event(deleted)).isEqualTo(new Event.Cancel("m", "7", EIGHT));
    }

    @Test
    void aStructuredKeyNamesADeletedRowAndExcusesItsTombstone() {
        byte[] delete = json("{'op':'d','before':{'job':'a','machine':null}}");
        for (byte[] key : List.of(
                json("{'machine':'m','job':'a'}"),
                json("{'schema':{},'payload':{'machine':'m'}}"),
                feeds.avro("{'name':'machine','type':'string'}", "{'machine':'m'}"))) {
            assertThat(event(feeds.reader.read(new RecordHeaders(), key, delete)))
                    .isEqualTo(new Event.Cancel("m", "a", null));
            assertThat(feeds.reader.read(new RecordHeaders(), key, null)).isInstanceOf(Reading.Skipped.class);
            refused(feeds.reader.read(new RecordHeaders(), key, new byte[0]));
        }
        for (byte[] key : new byte[][] {null, json("m"), json("17"), new byte[8]}) {
            assertThat(refused(feeds.reader.read(new RecordHeaders(), key, null))
                            .reason())
                    .startsWith("the value is empty");
        }
    }

    @Test
    void aCloudEventMayBeInBase64OrInHeaders() {
        Reading expected = new Reading.Events(List.of(new Event.Start("m", "a", EIGHT)), "e1");
        String data = Base64.getEncoder().encodeToString(json("{JOB}"));

        assertThat(feeds.read("{'specversion':'1.0','id':'e1','type':'job.started','time':'" + EIGHT
                        + "','data_base64':'" + data + "'}"))
                .isEqualTo(expected);
        assertThat(feeds.read("{JOB}", "ce_id", "e1", "ce_type", "job.started", "ce_time", EIGHT.toString()))
                .isEqualTo(expected);
        assertThat(event(feeds.read("{JOB}", "ce_time", "noon")).at()).isNull();
    }

    @Test
    void damagedRecordsAreReadOrExplained() {
        List<byte[]> whole = List.of(
                feeds.avro(CHANGE_FIELDS, "{'before':" + ROW + ",'after':" + ROW + ",'source':{'ts_ms':1},'op':'u'}"),
                json("{'specversion':'1.0','data':{'schema':{'fields':[{'field':'due','name':'date'}]},"
                        + "'payload':{JOB,'due':22341}}}"));
        Random random = new Random(1);
        int refusals = 0;
        for (int round = 0; round < 4000; round++) {
            byte[] bytes = whole.get(round % 2).clone();
            bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
            if (feeds.read(bytes) instanceof Reading.Refused refused) {
                assertThat(refused.reason()).doesNotContain("cannot be read").hasSizeLessThan(410);
                refusals++;
            }
        }
        assertThat(refusals).isBetween(2000, 3990);
    }
}
