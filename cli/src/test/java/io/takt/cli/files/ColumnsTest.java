package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ColumnsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            duration\\n4\\n3                                     | 1 p4 c1, 2 p3 c1
            duration,due\\n4,6                                   | 1 p4 d6 w1
            duration,weight\\n4,2                                | 1 p4 c2
            duration,due,weight\\n4,,2                           | 1 p4 c2
            duration,weight,exponent\\n4,2,1.5                   | 1 p4 c2 ^1.5
            duration,due,completion_weight\\n4,6,2               | 1 p4 d6 c2
            duration,due,weight,completion_weight\\n4,6,2,3      | 1 p4 d6 w2 c3
            duration,release,due,late_fee\\n4,1,6,$50            | 1 p4 r1 d6 w1 f50
            p,d,tardiness_weight,completion_weight\\n4,6,2,\\n3,,0,5 | 1 p4 d6 w2, 2 p3 c5
            p,d,Penalty per day\\n4,6,2                          | 1 p4 d6 w2
            name,job_id,p\\nShaft,A,4                            | A p4 c1
            Job duration\\n4                                     | 1 p4 c1
            p,time\\n4,99                                        | 1 p4 c1
            p,setup,predecessors\\n4,0,-                         | 1 p4 c1
            Job,Processing Times,Due Dates,Weights\\nA,4,6,2    | A p4 d6 w2
            Titel,Geplante Stunden\\nA,32                       | A p32 c1
            p,Requested due date,Net weight\\n4,6,120           | 1 p4 d6 w1
            id,p,Status\\nA,4,Done\\nB,3,Open                   | B p3 c1
            p,weight,priority\\n4,2,high                         | 1 p4 c2
            id,p,Completed\\nA,4,Yes\\nB,3,No                    | B p3 c1
            id,p,Actual finish\\nA,4,2031-03-01\\nB,3,           | B p3 c1
            id,p,Status\\nA,4,Shipped\\nB,3,On hold              | B p3 c1
            p (h),Days until due\\n4,2                           | 1 p4 d48 w1
            p,Created,Order date\\n4,2031-03-01,2031-03-02       | 1 p4 c1
            p,Version\\n4,1.2.10                                | 1 p4 c1
            p,Due,Deadline\\n4,6,6                               | 1 p4 d6 w1
            p (h),r,d\\n1,1900-01-01,31.12.9999\\n1,2031-03-03,2031-03-03 | 1 p60 w1, 2 p60 d1440 w1
            """)
    void pricesJobsAsTheColumnsSay(String text, String jobs) {
        assertThat(Reading.of(text).jobs()).isEqualTo(jobs);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            task,p\\nX,4\\nY,3\\n\\nX,2          | id X is in rows 2 and 5                 | --column task=ignore
            p,Prio\\n4,1                         | column Prio may be a rank               | --column Prio=weight
            p,d,earliness_weight\\n4,6,1         | finishing early is not supported        | =ignore
            p,resource_id,assigned_machine_id\\n4,8,0 | could both be machine              | =ignore
            p,Vorgabe Rüstzeit,Rückgem. Rüstzeit,Prio\\n4,1,2,1 | 2 things need your decision | Vorgabe Rüstzeit
            p,Plant finish date\\n4,2031-03-04    | may be the jobs' due                    | finish date=due
            p,Outline level\\n4,1\\n3,2           | summary tasks                           | =ignore
            Order no,Qty,Grade,Due\\nS1,800,P,6\\nS2,3,2,7 | "Order no", "Qty", "Grade"     | HEADING=duration
            j,p\\nA,4\\nB,5\\n\\nj,p\\nB,5\\nA,4     | a second table                          | remove one
            p,due,deadline\\n4,6,9               | could both be due                       | --column deadline=ignore
            p,d,weight,tardiness_weight\\n4,6,1,2 | could both be tardiness_weight         | --column weight=ignore
            p,Weight (kg)\\n4,120                | looks like a mass                       | =ignore
            Run time (min/piece)\\n4             | a time for each piece                   | HEADING=quantity
            p,d,Penalty\\n4,6,50                 | once or for each unit of time           | Penalty=late_fee
            p,late_fee\\n4,50                    | no job has a due date                   | HEADING=due
            p,machine\\n4,Saw\\n3,               | row 3, column machine: is empty         | name the machine
            id,p\\nA,4\\n,3\\nC,1                | row 3, column id: is empty              | give the job an id
            p,w\\n4,-1                           | row 2, column w: is -1                  | zero or more
            p,w\\n4,NaN                          | row 2, column w: "NaN"                  | not a number
            p,w\\n-1,1                           | row 2, column p: is -1                  | zero or more
            p,r\\n4,-1                           | row 2, column r: is below zero          | where time starts
            p,exponent\\n4,0                     | row 2, column exponent: is 0            | above zero
            p,Leverdatum\\n4,2031-03-04          | may be the jobs' due                    | Leverdatum=due
            p,Rush\\n4,yes\\n3,no                | says which jobs matter more             | Rush=weight
            id,p,Behind\\nA,4,\\nB,3,A           | may link jobs                           | Behind=after
            id,Length (mm),Due\\nA,400,3          | no column is a duration                 | HEADING=duration
            `{'jobs':[{'p':1}],'constraints':[{'from':2}]}` | field constraints looks as if | constraints=ignore
            `[{'p':1,'terms':{'due':2}}]`        | field terms looks as if                 | terms=ignore
            """)
    void refusesWithTheCauseAndTheFix(String text, String cause, String fix) {
        assertThat(Reading.of(text).refusal()).contains(cause, fix);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p,Customer,Paint\\n4,Acme,red        | ignored columns Customer, Paint
            p,w\\n4,\\n3,2                       | row 2, column w is empty, so the weight is 1
            p,w\\n4,                             | ignored column w, which has no values
            p,d\\n4,6\\n3,                       | row 3, column d has no due date
            id,machine,p\\nA,Saw,4\\nA,Drill,3   | id A is on several machines
            machine,p\\nMill,4\\nMill.,3\\nＭｉｌｌ,2 | are planned as 3 machines, but look alike
            p\\n3 days?                          | a day of column p is 24 hours of work
            p,Due (days)\\n4,6                   | column p has no unit, so it is read in days
            machine,p\\nSaw 1,4\\nsaw1,3         | Saw 1 and saw1 are planned as two machines
            """)
    void warnsOfWhatItAssumes(String text, String warning) {
        Reading reading = Reading.of(text);
        reading.problems();
        assertThat(reading.warnings).singleElement().asString().contains(warning);
    }

    @Test
    void groupsJobsByMachineInOrderOfAppearance() {
        assertThat(Reading.of("id,Work centre,p\nA,Saw,4\nB,Drill,3\nC,Saw,2").problems())
                .map(problem -> problem.machine() + problem.listed().size())
                .containsExactly("Saw2", "Drill1");
    }

    @Test
    void followsTheUsersMapping() {
        Reading reading = Reading.of("Code,Effort,Len,Prio,After\nA,9,4,2,\nB,9,3,5,A")
                .mapping("code=id", "duration=Len", "Prio=weight", "After=ignore", "Effort=ignore");
        assertThat(reading.jobs()).isEqualTo("A p4 c2, B p3 c5");
        assertThat(reading.warnings).isEmpty();
    }

    @Test
    void namesAColumnWithNoHeadingByItsNumber() {
        assertThat(Reading.of("id,p,\n\"A\nleft\",4,6").mapping("#3=due").jobs())
                .isEqualTo("A left p4 d6 w1");
    }

    @Test
    void refusesAMappingThatFitsNothing() {
        assertThat(Reading.of("p,Prio\n4,2").mapping("Pri=weight").refusal()).contains("names Pri", "p, Prio");
        assertThatThrownBy(() -> Reading.of("").mapping("Prio=urgency")).hasMessageContaining("HEADING=FIELD");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Prio=rank   | 1;3;2           | 1 p1 c3, 2 p1 c1, 3 p1 c2
            Prio=rank   | A;;B            | 1 p1 c3, 2 p1 c1, 3 p1 c2
            Prio=rank   | P1;P1;P2        | 1 p1 c2, 2 p1 c2, 3 p1 c1
            Prio=weight | High;Low;Medium | 1 p1 c3, 2 p1 c1, 3 p1 c2
            """)
    void weighsRanksAndWordsWhenToldTo(String option, String priorities, String jobs) {
        assertThat(Reading.of("p,Prio\n1," + priorities.replace(";", "\n1,"))
                        .mapping(option)
                        .jobs())
                .isEqualTo(jobs);
    }

    @Test
    void takesAMappingEitherWayRoundWhereBothSidesAreFields() {
        assertThat(Reading.of("Order,p,Rank\nA,4,2")
                        .mapping("id=Order", "weight=Rank")
                        .jobs())
                .isEqualTo("A p4 c2");
    }

    @Test
    void namesTheDoubtsOfHeadingsAndOfValuesInOneMessage() {
        StringBuilder text = new StringBuilder("Order,Step,Machine,Qty,Run time,Cycle time,Prio,Due");
        for (int row = 0; row < 30; row++) {
            text.append("\nW,%d,M%d,100,50,2,%d,01/02/2031".formatted(row / 2, row % 2, row));
        }
        assertThat(Reading.of(text.toString()).refusal())
                .contains(
                        "5 things",
                        "Prio=rank",
                        "Machine=on",
                        "Cycle time=time_per_piece",
                        "--date-order",
                        "has no unit");
    }
}
