package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            p,setup\\n4,10\\n5,                                    | 1 p14 c1; 2 p5 c1
            Duration (h),Setup (min)\\n2,30                        | 1 p2.5 c1
            Quantity,Cycle Time (s)\\n1000,30                      | 1 p30000 c1
            Qty,Run time (min/piece),Setup (min)\\n20,4,15         | 1 p95 c1
            Qty,minutes_per_unit\\n20 pcs,4                        | 1 p80 c1
            Menge,Zeit (min/100 Stk)\\n250,4                       | 1 p10 c1
            Quantity,Duration,Duration Per Unit\\n100,600,60       | 1 p6600 c1
            Quantity,Expected Duration,Duration Per Unit\\n10,600,60 | 1 p600 c1
            Quantity,Total time,Cycle time\\n10,700,60             | 1 p700 c1
            Quantity,Duration\\n10,600                             | 1 p600 c1
            Quantity,Units per hour,Setup (min)\\n300,120,30       | 1 p3 c1
            Duration,Duration unit\\n2,H\\n30,MIN                  | 1 p120 c1; 2 p30 c1
            Setup,Unit,Duration,Unit\\n10,MIN,1.5,H                | 1 p100 c1
            Duration,Qty,Unit\\n2,40,M                             | 1 p2 c1
            start_timestamp,end_timestamp\\n2031/03/03 06:00:00,2031/03/03 08:00:00 | 1 p120 c1
            Duration\\n3 days?\\n4 hrs                             | 1 p4320 c1; 2 p240 c1
            Manufacturing Order,Expected Duration\\nMO1,90:00      | MO1 p90 c1
            Qty,Unit processing time\\n100,0.5                     | 1 p50 c1
            Qty,Cavities,Cycle time (s)\\n1000,4,30                | 1 p7500 c1
            Qty,Cycle time,Setup,Total time\\n10,2,5,25            | 1 p25 c1
            Planned start,Planned end,Actual start,Actual end\\n2,5,3,9 | 1 p3 c1
            p\\n4\\n0                                              | 1 p4 c1; 2 p0 c1
            Production Time (h),Basic start date,Basic finish date\\n2,2031-03-05,2031-03-05 | 1 p120 d1440 w1
            """)
    void addsUpEachJobsWork(String text, String steps) {
        assertThat(Reading.of(text).steps()).isEqualTo(steps);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Qty,Run time,Cycle time\\n100,50,2          | Cycle time=time_per_piece
            Qty,Run time,Setup\\n100,0.5,30             | Run time=time_per_piece
            Part,Qty,p\\nx,1,2\\nx,9,2\\ny,1,3\\ny,5,3    | p=time_per_piece
            Qty,Batch size,Cycle time\\n100,20,30       | Batch size=base_quantity
            Qty,Qty completed,Cycle time\\n100,40,1     | partly done
            Qty,Cycle time,Efficiency\\n100,1,85%       | losses are not supported
            Qty (kg),Rate (t/h)\\n1000,2                | is in t, but the quantity in kg
            Qty,Speed (m/min),Length (m)\\n2,50,900     | Length (m)=quantity
            Duration,Remaining duration\\n10,4          | Remaining duration=duration
            Machining time,Loading time\\n10,4          | more of each job's work
            Setup,Total time\\n5,15                     | may include column Setup
            Qty,Cycle time\\n5,2\\n,3                   | row 3, column Qty: is empty
            Qty,Cycle time\\n5,2\\n-1,3                 | row 3, column Qty: is -1
            p,Time unit\\n5,fortnight                   | "fortnight" is not a unit of time
            start,end\\n2031-03-03,2031-03-05           | each needs a time of day
            """)
    void refusesWorkThatIsNotClear(String text, String message) {
        assertThat(Reading.of(text).refusal()).contains(message);
    }

    @Test
    void takesAUnitForOneColumnAndTheLengthOfAWorkingDay() {
        assertThat(Reading.of("Run,Due (h)\n90,2").mapping("Run=duration:min").steps())
                .isEqualTo("1 p90 d120 w1");
        assertThat(Reading.of("p,d\n2,90").mapping("p=h", "d=min").steps()).isEqualTo("1 p2 d1.5 w1");

        Reading days = Reading.of("p,d\n1 wk,3 days\n2 days,1 day");
        days.day = Duration.ofHours(8);
        assertThat(days.steps()).isEqualTo("1 p2400 d4320 w1; 2 p960 d1440 w1");
    }
}
