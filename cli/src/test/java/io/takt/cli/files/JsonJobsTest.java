package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Takt forgives single quotes, which keeps these files readable. */
class JsonJobsTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{\"id\":\"A\",\"duration\":1.250,\"due\":6},{\"due\":9,\"id\":\"B\",\"duration\":\"3\"}]",
                "{'id':'A','p':1.25,'d':6}\n\n{'id':'B','p':3,'d':9}\n",
                "// week 9\n{'name':'Week 9','jobs':[{'id':'A','p':1.25,'d':6},{'id':'B','p':3,'d':9},]}",
                "{'data':{'items':[{'id':'A','p':1.25,'d':6},{'id':'B','p':3,'d':9}]}}",
                "{'A':{'p':1.25,'d':6},'B':{'p':3,'d':9}}",
                "{'id':['A','B'],'p':[1.25,3],'d':[6,9]}",
                "{'id':{'0':'A','1':'B'},'p':{'0':1.25,'1':3},'d':{'0':6,'1':9}}",
                "[['id','p','d'],['A',1.25,6],['B',3,9]]",
                "```json\n[{'id':'A','p':1.25,'d':6},{'id':'B','p':3,'d':9}]\n```"
            })
    void findsTheSameJobsInEveryShape(String json) {
        assertThat(Reading.of(json).jobs()).isEqualTo("A p1.25 d6 w1, B p3 d9 w1");
    }

    @Test
    void readsSubmitEvents() {
        Reading reading = Reading.of("{'type':'submit','machine':'saw','job':'A','durationMs':540000,"
                + "'release':'2031-03-03T08:00:00Z','due':'2031-03-03T12:00:00Z','tardinessWeight':3}");
        assertThat(reading.jobs()).isEqualTo("A p9 d240 w3");
        assertThat(reading.problem().machine()).isEqualTo("saw");
    }

    @Test
    void givesJobsTheFieldsAroundThem() {
        assertThat(Reading.of("[{'machine':'saw','jobs':[{'p':4}]},{'machine':'drill','jobs':[{'p':3}]}]")
                        .problems())
                .map(Problem::machine)
                .containsExactly("saw", "drill");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            [{'p':4},\\n{'p':3                                | line 2, column
            [{'p':4,'p':3}]                                   | Duplicate field
            [{'p':4},{'p':true}]                              | item 2, field p: "true" is not a duration
            {'p':4,'id':6}\\n\\n{'p':null,'id':7}             | line 3, field p: is empty
            [{'p':4},7]                                       | item 2 is "7"
            [{'p':NaN}]                                       | "NaN" is not a duration
            {'p':[4,3],'d':[6]}                               | field d has 1 values for 2 durations
            {'jobs':[{'p':4}],'precedences':[[1,2]]}          | field precedences: holds lists or objects
            {'n':'w2','jobs':[{'id':1,'slots':4}],'shifts':[{'id':0}]} | among "id", "slots";
            {'saw':[{'p':4}],'drill':[{'p':3}]}               | jobs under both "saw" and "drill"
            [{'name':'saw','jobs':[{'p':4}]},{'name':'drill','jobs':[{'p':3}]}] | --column group=machine
            {'job':'A','p':4}\\n{'type':'cancel','job':'A'}   | events other than submit
            []                                                | holds no jobs
            """)
    void namesWhatIsWrongAndWhere(String json, String message) {
        assertThat(Reading.of(json).refusal()).contains(message);
    }
}
