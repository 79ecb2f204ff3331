package io.takt.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class StretchesTest {
    private static final long DAY_MS = 86_400_000;

    /** Its span crosses a change of the clocks, and reaches past what is laid out. */
    @Property(tries = 30, seed = "3")
    void aTimelineThatHasLaidThemOutAnswersAsAFreshOneDoes(@ForAll long seed) {
        Random random = new Random(seed);
        Instant zero = Instant.parse("2031-03-03T08:00:00Z").plusMillis(random.nextLong(7 * DAY_MS));
        Instant stop = zero.plusMillis(random.nextLong(30 * DAY_MS) - DAY_MS);
        WorkCalendar calendar = new WorkCalendar(
                ZoneId.of("Europe/Berlin"),
                random.nextBoolean() ? List.of() : List.of(WeeklyPeriod.parse(List.of("wed", "sat"), "22:00", "06:00")),
                random.nextBoolean() ? List.of() : List.of(WeeklyPeriod.parse(List.of(), "02:15", "02:45")),
                List.of(new Outage(stop, stop.plusMillis(1 + random.nextLong(3 * DAY_MS)))));
        Timeline used = Timeline.of(calendar, zero);
        for (int lookUp = 0; lookUp < 1000; lookUp++) {
            used.workBy(zero.toEpochMilli() + 1);
        }
        for (int trial = 0; trial < 100; trial++) {
            Timeline fresh = Timeline.of(calendar, zero);
            long any = zero.toEpochMilli() + random.nextLong((trial < 50 ? 40 : 300) * DAY_MS);
            long time = any / 900_000 * 900_000 + random.nextInt(3) - 1;
            long work = fresh.workBy(time);
            assertThat(used.workBy(time)).isEqualTo(work);
            assertThat(used.resumeAfter(work)).isEqualTo(fresh.resumeAfter(work));
            assertThat(used.reach(work)).isEqualTo(fresh.reach(work));
        }
    }
}
