package io.takt.cli.load;

import io.takt.core.Curve;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.LongFunction;

/**
 * A kind of shop under load. Its work centres have three machines of different speeds, its orders pass through four of
 * them, and it has changeovers, two shifts and a break.
 */
record Plant(int machines) {
    static final int STEPS = 4;

    private static final int MACHINES_PER_CENTRE = 3;
    private static final int FAMILIES = 8;
    private static final int LONGEST_SECONDS = 3600;
    private static final double SLOWER = 0.15;

    List<Event> settings(String shop) {
        SplittableRandom random = new SplittableRandom(0);
        Map<String, Map<String, Long>> times = new HashMap<>();
        for (int from = 0; from < FAMILIES; from++) {
            Map<String, Long> row = new HashMap<>();
            for (int to = 0; to < FAMILIES; to++) {
                row.put(
                        "f" + to,
                        from == to
                                ? 0
                                : Duration.ofMinutes(random.nextLong(5, 25)).toMillis());
            }
            times.put("f" + from, row);
        }
        WorkCalendar calendar = new WorkCalendar(
                ZoneId.of("Europe/Berlin"),
                List.of(WeeklyPeriod.parse(List.of(), "06:00", "22:00")),
                List.of(WeeklyPeriod.parse(List.of(), "12:00", "12:30")),
                List.of());
        return List.of(
                new Event.SetChangeovers(shop, null, times, null, null), new Event.SetCalendar(shop, calendar, null));
    }

    /** Jobs are numbered through the orders. Due times fall within the backlog's own length, so many are late. */
    Terms terms(long job, LongFunction<String> ids, int backlog, Instant now) {
        SplittableRandom order = new SplittableRandom(job / STEPS);
        int step = (int) (job % STEPS);
        int centres = machines / MACHINES_PER_CENTRE;
        int centre = (order.nextInt(centres) + step) % centres;
        String family = "f" + order.nextInt(FAMILIES);
        Instant due = now.plusSeconds(order.nextLong((long) backlog * LONGEST_SECONDS / machines));
        int weight = 1 + order.nextInt(10);
        long seconds = 300 + new SplittableRandom(~job).nextLong(LONGEST_SECONDS - 300);
        Map<String, Long> durations = new HashMap<>();
        for (int rank = 0; rank < MACHINES_PER_CENTRE; rank++) {
            durations.put(
                    "m" + (centre * MACHINES_PER_CENTRE + rank), Math.round(1000 * seconds * (1 + SLOWER * rank)));
        }
        boolean isLast = step == STEPS - 1;
        return new Terms(1, null, isLast ? due : null, isLast ? weight : 0, 0, 1, null, 0, Curve.NONE)
                .withStep(new Step(
                        durations, family, step == 0 ? List.of() : List.of(ids.apply(job - 1)), false, null, false));
    }
}
