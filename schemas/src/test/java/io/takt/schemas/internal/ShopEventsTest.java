package io.takt.schemas.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Step;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ShopEventsTest {
    private final Feeds feeds = new Feeds(Map.of());

    @Test
    void aJobMayNameOneMachineSeveralOrEachWithItsOwnDuration() {
        assertThat(step("'durationMs':5").durationsMs()).isEqualTo(Map.of("plant", 5L));
        assertThat(step("'durationMs':0,'on':'Saw'").durationsMs()).isEqualTo(Map.of("Saw", 0L));
        assertThat(step("'durationMs':5,'on':['Saw',7]").durationsMs()).isEqualTo(Map.of("Saw", 5L, "7", 5L));
        assertThat(step("'on':{'A':4,'B':6},'family':'dark','after':'x','unbroken':true,'order':'W1'"))
                .isEqualTo(new Step(Map.of("A", 4L, "B", 6L), "dark", List.of("x"), true, "W1", true));
        assertThat(step("'durationMs':5,'tardinessWeight':0").unpriced()).isFalse();
    }

    @Test
    void aLoneMachinesProducerKeepsItsOwnFieldsOfTheseNames() {
        Reading own = feeds.read("{JOB,'shop':3,'on':true,'family':[],'after':{},'unbroken':'x','order':{}}");
        assertThat(own).isEqualTo(feeds.read("{JOB}"));
        assertThat(Feeds.event(feeds.read("{'type':'start','machine':'m','job':'a','on':'Monday'}"))
                        .on())
                .isNull();

        JobEvent record = EventAvro.write(Feeds.event(own));
        record.setShop("plant");
        record.setOn("Saw");
        assertThat(feeds.read(feeds.cluster.encode(Topic.JOBS, record))).isEqualTo(own);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "'job':'a','durationMs':5",
                "'job':'a','durationMs':0,'on':['A','B'],'family':'f','after':['x','y'],'unbroken':true,'order':'W'",
                "'type':'reopen','job':'a','on':{'A':4,'B':6},'due':EIGHT",
                "'type':'start','job':'a','on':'A','at':EIGHT",
                "'type':'finish','job':'a','on':['A']",
                "'type':'pin','job':'a','on':'A','start':EIGHT",
                "'type':'pin','job':'a'",
                "'type':'unpin','job':'a'",
                "'type':'calendar','on':'A','outages':[{'start':EIGHT}]",
                "'type':'setups','timesMs':{'*':{'dark':1},'dark':{'light':2}}",
                "'type':'setups','on':'A','family':'dark'",
                "'type':'down','on':'A','until':EIGHT",
                "'type':'up'"
            })
    void everyEventReadsBackFromJsonAndAvro(String fields) {
        Event event = Feeds.event(feeds.read("{'shop':'plant'," + fields + "}"));
        assertThat(event.machine()).isEqualTo("plant");
        assertThat(Feeds.event(feeds.read(EventJson.write(event)))).isEqualTo(event);
        assertThat(Feeds.event(feeds.read(EventWriter.encode(feeds.cluster, event))))
                .isEqualTo(event);
    }

    @Test
    void aProducersOwnAvroAndATablesRowAreReadToo() {
        Step expected = new Step(Map.of("A", 5L, "B", 5L), null, List.of("x"), true, null, true);
        byte[] avro = feeds.avro(
                "{'name':'shop','type':'string'},{'name':'job','type':'string'},{'name':'unbroken','type':'int'},"
                        + "{'name':'on','type':{'type':'map','values':'int'}},{'name':'after','type':'string'}",
                "{'shop':'plant','job':'a','unbroken':1,'on':{'A':5,'B':5},'after':'x'}");
        assertThat(Feeds.terms(feeds.read(avro)).step()).isEqualTo(expected);

        String row = "{'shop':'plant','job':'a','durationMs':5,'on':'[\\'A\\',\\'B\\']','after':'x','unbroken':1}";
        assertThat(Feeds.terms(feeds.read("{'op':'c','after':" + row + "}")).step())
                .isEqualTo(expected);
        assertThat(Feeds.event(feeds.read("{'op':'d','before':" + row + "}")))
                .isEqualTo(new Event.Cancel("plant", "a", null));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'on':['A'] | durationMs is missing",
                "'durationMs':5,'on':[] | on is empty",
                "'on':{'A':-1} | the duration on A is -1",
                "'on':{'A':'soon'} | on.A is",
                "'durationMs':5,'on':[{}] | a name or a list of names",
                "'durationMs':5,'after':[''] | a job in after is empty",
                "'durationMs':5,'unbroken':'maybe' | true or false",
                "'durationMs':5,'famly':'dark' | did you mean family?",
                "'durationMs':5,'machines':['A'] | did you mean on?",
                "'durationMs':5,'predecessors':['x'] | did you mean after?",
                "'type':'start','on':['A','B'] | on must name one machine",
                "'type':'pin','startTime':EIGHT | did you mean start?",
                "'type':'setups' | timesMs is missing",
                "'type':'setups','timesMs':{'a':5} | timesMs.a is 5",
                "'type':'setups','timesMs':{'a':{'b':-1}} | the changeover from a to b is -1"
            })
    void aBadFieldIsRefusedByName(String fields, String reason) {
        Reading.Refused refused = Feeds.refused(feeds.read("{'shop':'plant','job':'a'," + fields + "}"));
        assertThat(refused.reason()).contains(reason);
        assertThat(refused.machine()).isEqualTo("plant");
    }

    private Step step(String fields) {
        return Feeds.terms(feeds.read("{'shop':'plant','job':'a'," + fields + "}"))
                .step();
    }
}
