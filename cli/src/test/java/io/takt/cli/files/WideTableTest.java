package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WideTableTest {
    private static final String STEPS = "J-1 @M1:3; J-2 @M2:4 c1 <J-1";

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Job,Cutting time,Welding time,Due\\nJ,3,4,9\\nK,,2,8 | J-1 @Cutting:3; J-2 @Welding:4 d9 w1 <J-1; K-1 @Welding:2 d8 w1
            Stage 1 (h),Stage 2 (min)\\n1,30                     | 1-1 @Stage 1:60; 1-2 @Stage 2:30 c1 <1-1
            Job,Qty,Sawing (min/pc),Drilling (min/pc)\\nJ,10,3,4 | J-1 @Sawing:30; J-2 @Drilling:40 c1 <J-1
            Job,Machine_1,Time_1,Machine_2,Time_2\\nJ,B,3,A,4    | J-1 @B:3; J-2 @A:4 c1 <J-1
            Job,Route,Times\\nJ,A > B > A,3;4;5                  | J-1 @A:3; J-2 @B:4 <J-1; J-3 @A:5 c1 <J-2
            Job,Eligible machines,Times\\nJ,A;B,3;4              | J @A:3,B:4 c1
            Job,Op,M1,M2\\nJ,1,3,4\\nJ,2,-,5\\nK,1,6,0           | J-1 @M1:3,M2:4; J-2 @M2:5 c1 <J-1; K-1 @M1:6 c1
            Job;Machines;Duration\\nJ;A,B;3,5                    | J @A:3.5,B:3.5 c1
            {'jobs':[{'id':'J','processing_times':{'A':3,'B':4}}]} | J @A:3,B:4 c1
            """)
    void readsSeveralMachinesAndTimesFromOneRow(String text, String steps) {
        assertThat(Reading.of(text).steps()).isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Job,M1,M2\\nJ,3,4                               | M1
            Job,M1,M2,Total time\\nJ,3,4,7                 | M1
            Job,Time_M1,Time_M2\\nJ,3,4                     | Time_M1
            Job,Machines,Times\\nJ,"M1,M2","3,4"            | Machines
            {'jobs':[{'id':'J','processing_times':[3,4]}]} | processing_times
            """)
    void asksWhetherTheMachinesAreStepsOrChoices(String text, String heading) {
        assertThat(Reading.of(text).refusal())
                .contains(heading + "=step", heading + "=on")
                .doesNotContain("things");
        assertThat(Reading.of(text).mapping(heading + "=step").steps()).isEqualTo(STEPS);
        assertThat(Reading.of(text).mapping(heading + "=on").steps()).isEqualTo("J @M1:3,M2:4 c1");
    }

    @Test
    void takesAnyHeadingsForMachinesWhenEachIsMapped() {
        assertThat(Reading.of("Job,Saw,Kiln\nJ,3,4")
                        .mapping("Saw=step", "Kiln=step")
                        .steps())
                .isEqualTo("J-1 @Saw:3; J-2 @Kiln:4 c1 <J-1");
    }

    @Test
    void refusesAJobWithNoTimeAnywhere() {
        assertThat(Reading.of("Job,Stage 1,Stage 2\nJ,3,4\nK,,").refusal())
                .contains("row 3", "every job needs a duration");
    }
}
