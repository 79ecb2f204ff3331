package io.takt.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersAndTimesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            p;d\\n1,5;1.250                           | 1 p1.5 d1250 w1
            p;d\\n1.5;1,250                           | 1 p1.5 d1250 w1
            p;d\\n0,250;1,250                         | 1 p0.25 d1.25 w1
            p,d\\n1.250,"1,234,567.5"                 | 1 p1.25 d1234567.5 w1
            p,d\\n1.250,3                             | 1 p1.25 d3 w1
            p;d;w\\n2,5E+1;1 234,5;1'000 €            | 1 p25 d1234.5 w1000
            p,d\\n１２,−3                              | 1 p12 d-3 w1
            Duration (h),Due (days)\\n2,1.5           | 1 p2 d36 w1
            duration_min,Due in hours,Weight ($/h)\\n30,2,120 | 1 p30 d120 w2
            Hours,due\\n2,5                           | 1 p2 d5 w1
            Duration (months),Due (months)\\n2,5      | 1 p2 d5 w1
            duration,due\\n90m,1d                     | 1 p90 d1440 w1
            duration,due\\n1:30,36:00\\n0:30,8:00     | 1 p90 d2160 w1, 2 p30 d480 w1
            Duration (mm:ss)\\n1:30                   | 1 p1.5 c1
            """)
    void readsNumbersAndUnits(String text, String jobs) {
        assertThat(Reading.of(text).jobs()).isEqualTo(jobs);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "90m",
                "1h30m",
                "1h30",
                "1 h 30 min",
                "1,5 Std.",
                "1.5 hours",
                "1:30",
                "01:30:00",
                "PT1H30M",
                "5400s",
                "1 hour and 30 minutes",
                "0 days 01:30:00"
            })
    void readsDurations(String duration) {
        assertThat(Reading.of("id;duration\nA;" + duration).jobs()).isEqualTo("A p90 c1");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2031-03-14 14:00",
                "2031-03-14T14:00:00.000",
                "2031-03-14T13:00:00Z",
                "2031-03-14 08:00-05:00",
                "2031-03-14 13:00 UTC",
                "2031/3/14 14:00",
                "14.03.2031 14:00",
                "14.3.31, 14:00 Uhr",
                "14/03/2031 14:00",
                "3/14/2031 2:00 PM",
                "3/14/31 2pm",
                "14-Mar-31 14:00",
                "Fri, 14 Mar 2031 13:00:00 GMT",
                "March 14th, 2031 at 2:00 p.m.",
                "14. März 2031 14:00",
                "14 mars 2031 14:00",
                "2031年3月14日 14:00",
                "1931259600000",
                "1931259600"
            })
    void readsDates(String due) {
        assertThat(Reading.of("duration;release;due\n1h;2031-03-14 08:00;" + due)
                        .jobs())
                .isEqualTo("1 p60 d360 w1");
    }

    @Test
    void startsAtTheFirstReleaseAndCountsTheHourLostToDaylightSaving() {
        Reading reading =
                Reading.of("duration,release,due\n1h,2031-03-30 01:00,2031-03-30 04:00\n1h,2031-03-30 00:00,");
        assertThat(reading.jobs()).isEqualTo("1 p60 r60 d180 w1, 2 p60 w1");
        assertThat(origin(reading)).isEqualTo("2031-03-29T23:00:00Z");
    }

    @Test
    void startsNowWithoutReleasesAndTakesADateAsTheEndOfItsDay() {
        Reading reading = Reading.of("Duration (h),Due\n2,2031-03-03");
        assertThat(reading.jobs()).isEqualTo("1 p120 d990 w1");
        assertThat(String.join("\n", reading.warnings)).contains("starts now", "end of that day");
    }

    @Test
    void startsWhenTheUserSays() {
        Reading reading = Reading.of("duration,release,due\n1h,07:00,12:00\n1h,09:00,12:00");
        reading.start = "2031-04-01 08:00";
        assertThat(reading.jobs()).isEqualTo("1 p60 d240 w1, 2 p60 r60 d240 w1");
        assertThat(origin(reading)).isEqualTo("2031-04-01T06:00:00Z");
    }

    @Test
    void joinsADateToItsTimeOfDay() {
        assertThat(Reading.of("duration,release,Due date,Due time\n1h,2031-03-14 08:00,2031-03-14,09:30")
                        .jobs())
                .isEqualTo("1 p60 d90 w1");
    }

    @Test
    void readsPlainNumbersAsMinutesFromNowForARunningShop() {
        Reading reading = Reading.of("id,p,d\n1,4,6");
        reading.live = true;
        assertThat(reading.jobs()).isEqualTo("1 p4 d6 w1");
        assertThat(reading.warnings).singleElement().asString().contains("minutes");
        assertThat(origin(reading)).isEqualTo(Reading.NOW);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            p;d\\n1,250;3                          | row 2, column p: "1,250" may have decimals or thousands
            p;d\\n1.250;3                          | --decimal
            p,d\\n1h,01/02/2031                    | --date-order
            p,d\\n1h,13/02/2031\\n1h,02/13/2031    | row 3, column d: "02/13/2031" is not a real date
            p,d\\n1h,2031-02-30                    | is not a real date
            p,d\\n1h,soon                          | row 2, column d: "soon" is not a number, or a time
            p,d\\n45,2031-03-03 10:00              | row 2, column p: "45" has no unit
            p\\n1h\\n45                            | row 3, column p: "45" has no unit
            p,d\\n1h,2031-03-03 10:00\\n1h,120     | row 3, column d: "120" is a plain number
            p,r,d\\n1h,08:00,2031-03-03 10:00      | row 2, column r: "08:00" has no date
            Duration (h),Due\\n2,47910.5           | a spreadsheet's number for a date
            Duration (h),Due (months)\\n2,1        | no fixed length
            p\\n1e999                              | is not a duration
            """)
    void refusesWhatItWouldHaveToGuess(String text, String message) {
        assertThat(Reading.of(text).refusal()).contains(message);
    }

    @Test
    void takesTheUsersWordWhereAFileIsAmbiguous() {
        Reading reading = Reading.of("p;r;d\n1,250;01/02/2031 00:00;02/02/2031 00:00");
        reading.decimal = Hints.DecimalMark.COMMA;
        reading.dateOrder = Hints.DateOrder.DMY;
        reading.unit = Unit.HOURS;
        assertThat(reading.jobs()).isEqualTo("1 p75 d1440 w1");
    }

    private static Instant origin(Reading reading) {
        return reading.problem().origin();
    }
}
