package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextLayoutTest {
    private static final String TWO_JOBS = "A p4 d6 w2, B p3 d9 w5";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,duration,due,weight\nA,4,6,2\nB,3,9,5",
                "id;duration;due;weight\r\nA;4;6;2\r\nB;3;9;5\r\n",
                "id\tduration\tdue\tweight\rA\t4\t6\t2\rB\t3\t9\t5\r",
                "  id  p  d  w\n   A  4  6  2\n   B  3  9  5\n",
                "```\n| id | duration | due | weight |\n|---|--:|--:|--:|\n| A | 4 | 6 | 2 |\n| B | 3 | 9 | 5 |\n```",
                "sep=;\nid;duration;due;weight\nA;4;6;2\nB;3;9;5",
                "\"id\", \"duration\", \"due\", \"weight\"\n\"A\", \"4\", \"6\", \"2\"\n B ,3 ,9\u00a0,5\0",
                "\uFEFF[Draft] Lathe queue; week 9,,,\n,,,\nJob,Run time,Deadline,W\nA,4,6,2\n,,,\n \nB,3,9,5\n,,,\n,,,",
                "Exported,2031-03-03\nTime,12:30\n\n,id,duration,due,weight,\n,A,4,6,2,\n,B,3,9,5,",
                ",Time,,Cost\nid,duration,due,weight\nA,4,6,2\nB,3,9,5",
                "id,duration,due,weight\n,h,h,EUR/h\nA,4,6,2\nB,3,9,5",
                "id,duration,due,weight\nA,4,6,2\n# next page, as printed\nid,duration,due,weight\nB,3,9,5",
                "WEIGHT,DUE_DATE,processingTime,Job No.\n2,6,4,A\n5,9,3,B",
                "j,p_j,d_j,w_j\nA,4,6,2\nB,3,9,5",
                "Job (j),Processing time (pⱼ),Due date (d),Weight (w)\nA,4,6,2\nB,3,9,5",
                "Auftrag;Dauer, min;Fälligkeit, min;Gewichtung\nA;4;6;2\nB;3;9;5",
                "id,duration,due,weight\n-,-,-,-\nA,4,6,2\nB,3,9,5",
                "job,A,B\np,4,3\nd,6,9\nw,2,5",
                "Exercise 3\n\n,,A,B\n,Processing time,4,3\n,Due date,6,9\n,Weight,2,5"
            })
    void findsTheSameJobsInEveryLayout(String text) {
        Reading reading = Reading.of(text);
        assertThat(reading.jobs()).isEqualTo(TWO_JOBS);
        assertThat(reading.warnings).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Total,7,,7",
                "SUM:,,,",
                "Lathe total,7,,",
                ",7,15,7",
                "Printed by the planning office",
                "\nDraft"
            })
    void skipsTotalsAndNotesAndSaysSo(String last) {
        Reading reading = Reading.of("id,duration,due,weight\nA,4,6,2\nB,3,9,5\n" + last);
        assertThat(reading.jobs()).isEqualTo(TWO_JOBS);
        assertThat(reading.warnings).singleElement().asString().contains("skipped row");
    }

    @Test
    void keepsJobsThatOnlyResembleTotalsOrHeadings() {
        assertThat(Reading.of("id,p\nA,4\nB,3\nTotal rebuild,9\nC,16")
                        .problem()
                        .listed()
                        .size())
                .isEqualTo(4);
        assertThat(Reading.of("p\n1\n2\n3\n6").problem().listed().size()).isEqualTo(4);
        assertThat(Reading.of("id,duration\np,4\nd,3\nw,2").jobs()).isEqualTo("p p4 c1, d p3 c1, w p2 c1");
        assertThat(Reading.of("id,duration\n# 7,4").jobs()).isEqualTo("# 7 p4 c1");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, '', Größe",
        "UTF-16LE, '\uFEFF', Größe",
        "UTF-16BE, '\uFEFF', 外壳",
        "UTF-16LE, '', Größe",
        "UTF-32LE, '\uFEFF', Größe",
        "windows-1252, '', Pièce à façon",
        "windows-1251, '', Крышка редуктора большая",
        "GBK, '', 主轴箱体加工和装配",
        "EUC-KR, '', 덮개",
        "windows-31j, '', ソケット"
    })
    void decodesUsualEncodings(String charset, String mark, String id) {
        Reading reading = new Reading((mark + "id,duration\n" + id + ",4\n").getBytes(Charset.forName(charset)));
        assertThat(reading.jobs()).isEqualTo(id + " p4 c1");
        assertThat(reading.warnings).as("a guess is announced").hasSize(charset.startsWith("UTF") ? 0 : 1);
    }

    @Test
    void takesTheEncodingFromTheUser() {
        Reading reading = new Reading("id,duration\nŁódź,4".getBytes(Charset.forName("windows-1250")));
        reading.encoding = Charset.forName("windows-1250");
        assertThat(reading.jobs()).startsWith("Łódź");
    }

    @Test
    void readsUtf8AroundAStrayByte() {
        byte[] bytes = "id,duration\nTür,4\nCaf?,3".getBytes(StandardCharsets.UTF_8);
        bytes[bytes.length - 3] = (byte) 0xE9;
        assertThat(new Reading(bytes).jobs()).isEqualTo("Tür p4 c1, Café p3 c1");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                                  | holds no jobs
            id,duration                         | headings but no jobs
            A,4,6\\nB,3,9                       | no column is a duration
            id,duration,due\\nA,1,5,9           | row 2, column 4: "9" has no heading
            id,duration\\nA,4\\n"B,3\\nC,2      | row 3: a quotation mark is not closed
            id,duration\\nA,4\\nB\\nC,2         | row 3, column duration: is empty
            id,duration\\nA,4\\nB               | row 3, column duration: is empty
            job,A,B\\np,4,x\\nd,6,9             | column 3, row p: "x" is not a duration
            <html><table></table></html>        | a web page
            """)
    void namesWhatIsWrongAndWhere(String text, String message) {
        assertThat(Reading.of(text).refusal()).startsWith("jobs: ").contains(message);
    }

    @Test
    void refusesBinaryFiles() {
        byte[] noise = new byte[4000];
        new Random(1).nextBytes(noise);
        assertThat(new Reading(noise).refusal()).contains("is not text");
    }
}
