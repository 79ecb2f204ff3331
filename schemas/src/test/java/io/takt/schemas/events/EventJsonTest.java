package io.takt.schemas.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.InvalidInputException;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EventJsonTest {
    private static final String JOB = "'machine':'m','job':'a','durationMs':5";

    @Test
    void aJobWithNoPriceCostsTardinessIfItIsDueAndCompletionIfNot() {
        assertThat(terms("").completionWeight()).isEqualTo(1);
        assertThat(terms(",'due':0"))
                .extracting(Terms::tardinessWeight, Terms::completionWeight)
                .containsExactly(1.0, 0.0);
        assertThat(terms(",'due':0,'lateFee':9").tardinessWeight()).isZero();
    }

    @Test
    void readsTimesInAnyZoneOrAsMilliseconds() {
        Instant time = Instant.parse("2031-03-03T08:00:00Z");
        assertThat(terms(",'due':'2031-03-03T09:00+01:00','release':" + time.toEpochMilli()))
                .extracting(Terms::due, Terms::release)
                .containsExactly(time, time);
    }

    @Test
    void ignoresAProducersOwnFieldsAndTakesANumberAsAnId() {
        assertThat(read("{'type':'cancel','machine':4,'job':17,'customer':{'name':'x'},'date':1,'at':null}"))
                .isEqualTo(new Event.Cancel("4", "17", null));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'job':'a','durationMs':5}                          | machine is missing
            {'machine':'m','job':' ','durationMs':5}            | job is empty
            {'machine':'m\\u001b','job':'a','durationMs':5}     | machine holds the character U+001B
            {'machine':'m\\ud800','job':'a','durationMs':5}     | machine holds the character U+D800
            {'machine':'m','job':'a'}                           | durationMs is missing
            {'machine':'m','job':'a','durationMs':0}            | durationMs is 0
            {'machine':'m','job':'a','durationMs':1.5}          | durationMs is 1.5
            {'machine':'m','job':'a','durationMs':1e400}        | durationMs is
            {JOB,'type':'halt'}                                | type is "halt"
            {JOB,'due':'2031-03-03T08:00:00'}                   | a time with its zone
            {JOB,'due':9223372036854775807}                     | between the years
            {JOB,'due_date':0}                                  | did you mean due?
            {JOB,'weight':3}                                    | did you mean completionWeight or tardinessWeight?
            {JOB,'tardinesWeight':3}                            | did you mean tardinessWeight?
            {JOB,'tardinessWeight':-1}                          | tardinessWeight is -1
            {JOB,'lateFee':'high'}                              | lateFee is "high"
            {JOB,'exponent':9}                                  | exponent is 9
            {JOB,'curve':[{'time':1}]}                          | curve[0].cost is missing
            {JOB,'curve':[{'time':1,'cost':2},{'time':2,'cost':1}]} | curve[1].cost falls
            {JOB,'job':'b'}                                     | Duplicate field 'job'
            {JOB}{JOB}                                          | one object in each record
            [{JOB}]                                             | not a JSON object
            {JOB                                                | not valid JSON at line 1
            {JOB,'x':[[[[[[[[[[1]]]]]]]]]]}                     | nesting deeper than 8
            {'type':'calendar','machine':'m'}                   | has no shifts, breaks or outages
            {'type':'calendar','machine':'m','zone':'Mars'}     | zone is 'Mars'
            {'type':'calendar','machine':'m','shifts':[{'start':'25:00','end':'6:00'}]} | shifts: start is '25:00'
            {'type':'calendar','machine':'m','outages':[{'start':5,'end':5}]}           | must be after its start
            """)
    void refusesWithAReasonThatNamesTheField(String json, String reason) {
        assertThatThrownBy(() -> read(json.replace("JOB", JOB)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void measuresAnIdInBytes() {
        assertThat(new Event.Cancel("m", "é".repeat(64), null).job()).hasSize(64);
        assertThatThrownBy(() -> new Event.Cancel("m", "é".repeat(65), null)).hasMessageContaining("job is too long");
    }

    /** Any other exception would stop the planner's stream at that record for good. */
    @Test
    void damagedEventsAreReadOrRefusedAndNothingElse() {
        Random random = new Random(1);
        List<String> scraps = List.of("null", "[]", "{}", "-1e999", "\"+999999999-12-31T23:59:59Z\"", "[null]", "true");
        int refused = 0;
        for (int round = 0; round < 5000; round++) {
            String json = new String(EventJson.write(Samples.EVENTS.get(round % Samples.EVENTS.size())), UTF_8);
            int colon = json.indexOf("\":", random.nextInt(json.length()));
            if (colon >= 0) {
                json = json.substring(0, colon) + "\":" + scraps.get(random.nextInt(scraps.size())) + ",\"x"
                        + json.substring(colon);
            }
            byte[] bytes = json.getBytes(UTF_8);
            for (int damage = random.nextInt(3); damage > 0; damage--) {
                bytes[random.nextInt(bytes.length)] = (byte) (random.nextInt(4) == 0 ? 0 : random.nextInt(256));
            }
            try {
                Event event = EventJson.read(bytes);
                assertThat(EventAvro.read(EventAvro.write(event))).isEqualTo(event);
            } catch (InvalidInputException e) {
                refused++;
            }
        }
        assertThat(refused).isBetween(2500, 4950);
    }

    private static Terms terms(String more) {
        return ((Event.Submit) read("{" + JOB + more + "}")).terms();
    }

    private static Event read(String json) {
        return EventJson.read(json.replace('\'', '"').getBytes(UTF_8));
    }
}
