package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MachinesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '!', quoteCharacter = '`', textBlock = """
            Machine,p\\n"M1, M2",4                       ! 1 @M1:4,M2:4 c1
            Usable machines,p\\n"[4, 5]",4\\n[4 5],3     ! 1 @4:4,5:4 c1; 2 @4:3,5:3 c1
            Lines,p\\nL1|L2,4                            ! 1 @L1:4,L2:4 c1
            Machine,p\\n"Saw, Mill",4\\nSaw,3            ! 1 @Mill:4,Saw:4 c1; 2 @Saw:3 c1
            Machine,p\\n"Saw, large",4                   ! 1 @Saw, large:4 c1
            Machine,Alternative machines,p\\nA,B,4\\nA,,3 ! 1 @A:4,B:4 c1; 2 @A:3 c1
            Eligible machines,p\\nA,4\\nB,3\\nany,2      ! 1 @A:4 c1; 2 @B:3 c1; 3 @A:2,B:2 c1
            Machine,Backup machine,p\\nA,B,4             ! 1 @A:4,B:4 c1
            Machine,p\\nA,4\\nB,3\\nany,2                ! 1 @A:4 c1; 2 @B:3 c1; 3 @A:2,B:2 c1
            Machine ID,Machine name,p\\nA,Saw,4\\nB,Mill,3 ! 1 @A:4 c1; 2 @B:3 c1
            Press,p\\nA,4\\nB,3                          ! 1 @A:4 c1; 2 @B:3 c1
            Machine,p\\nR&D,4                            ! 1 @R&D:4 c1
            p,M1,M2\\n4,x,x\\n3,0,1                      ! 1 @M1:4,M2:4 c1; 2 @M2:3 c1
            Work centre,Machine count,p\\nSaw,2,4        ! 1 @Saw 1:4,Saw 2:4 c1
            """)
    void readsChoicesFromTheJobs(String text, String steps) {
        assertThat(Reading.of(text).steps()).isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Work centre,p\\nSaw,4        | Work centre,Count\\nSaw,2                     | 1 @Saw 1:4,Saw 2:4 c1
            Work centre,p\\nCut,4        | Machine,Work centre,Speed\\nA,Cut,1\\nB,Cut,2 | 1 @A:4,B:2 c1
            Needs,p\\nCut,4              | Machine,Type\\nA,Cut\\nB,Fit                    | 1 @A:4 c1
            SKU,Qty\\nx,60\\ny,30        | Line,Units per hour,Products\\nA,30,"x, y"\\nB,60,x | 1 @A:2,B:1 c1; 2 @A:1 c1
            SKU,Qty\\nx,60\\ny,30        | Machine,SKU,Rate\\nA,x,30\\nA,y,10            | 1 @A:2 c1; 2 @A:3 c1
            p\\n4                        | ["A","B"]                                     | 1 @A:4,B:4 c1
            """)
    void readsATableOfMachines(String jobs, String machines, String steps) {
        assertThat(Reading.of(jobs).with(Sheet.Role.MACHINES, machines).steps()).isEqualTo(steps);
    }

    @Test
    void stillWarnsOfAnUnassignedJobOnceItsColumnIsMapped() {
        Reading reading = Reading.of("Machine,p\nM1,1\nTBD,1").mapping("Machine=machine");
        assertThat(reading.problems()).hasSize(2);
        assertThat(reading.warnings).singleElement().asString().contains("says \"TBD\"");
    }

    @Test
    void refusesWhatItCannotPlace() {
        assertThat(Reading.of("id,SKU,p\nJ,x,1\nK,z,1")
                        .with(Sheet.Role.MACHINES, "Machine,Makes\nA,x")
                        .refusal())
                .contains("job K has no machine that can do it");
        assertThat(Reading.of("machine,p\nA,1")
                        .with(Sheet.Role.MACHINES, "Machine,Capacity\nA,8")
                        .refusal())
                .contains("Capacity", "machine_count");
        assertThat(Reading.of("machine,p\nA,1")
                        .with(Sheet.Role.MACHINES, "Machine,Hours per day,Status\nA,8,Down")
                        .refusal())
                .contains("Hours per day=ignore", "A is not working");
        assertThat(Reading.of("Resource Names,p\n\"Saw,Ann\",1").refusal()).contains("needs at once");
        assertThat(Reading.of("Machine,p\nM1+M2,1").refusal()).contains("runs on one machine");
        assertThat(Reading.of("Machine,p\nM1,1\nTBD,1").refusal()).contains("says \"TBD\"");
        assertThat(Reading.of("Machine,Machine 2,p\nA,B,1").refusal()).contains("names more machines");
        assertThat(Reading.of("Machines,p\n2,1").refusal()).contains("name machines or count them");
    }
}
