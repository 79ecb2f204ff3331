package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * One way to start the jobs that are pinned to a time, behind a front, with all that they wait for. Whether there is a
 * way is as hard as scheduling, so two plain orders are tried. A pin that neither keeps is as little late as they allow.
 *
 * @param whole the front with these jobs added
 * @param added in an order in which they can be placed
 * @param missedMs by job, for the pins that are late
 */
record TimedPins(Front whole, List<Place> added, Map<String, Long> missedMs) {
    static TimedPins behind(Front front, ShopState shop, ShopHours hours, List<OpenJob> pinned) {
        if (pinned.isEmpty()) {
            return new TimedPins(front, List.of(), Map.of());
        }
        List<OpenJob> jobs = front.withPredecessors(pinned);
        Map<String, Long> latest = latestStarts(jobs, shop, hours);
        Comparator<OpenJob> pressing = Comparator.<OpenJob>comparingLong(job -> requireNonNull(latest.get(job.id())))
                .thenComparingInt(job -> hours.choices(job).size());
        TimedPins first =
                inOrder(front, hours, pinned, jobs.stream().sorted(pressing).toList());
        if (first.missedMs.isEmpty()) {
            return first;
        }
        Comparator<OpenJob> earliest = Comparator.comparingLong(job -> job.readyBy(hours.now));
        TimedPins second = inOrder(
                front,
                hours,
                pinned,
                jobs.stream().sorted(earliest.thenComparing(pressing)).toList());
        return second.totalMissedMs() < first.totalMissedMs() ? second : first;
    }

    long totalMissedMs() {
        return missedMs.values().stream().mapToLong(Long::longValue).sum();
    }

    private static TimedPins inOrder(Front front, ShopHours hours, List<OpenJob> pinned, List<OpenJob> jobs) {
        Front whole = new Front(front);
        List<Place> added = new ArrayList<>();
        for (OpenJob job : front.withPredecessors(jobs)) {
            Comparator<Place> byStart =
                    Comparator.comparingLong(place -> job.pinnedStart() == null ? 0 : place.start());
            Place place = hours.choices(job).keySet().stream()
                    .map(machine -> whole.next(job, machine))
                    .min(byStart.thenComparingLong(Place::end))
                    .orElseThrow();
            whole.add(place);
            added.add(place);
        }
        Map<String, Long> missed = new HashMap<>();
        for (OpenJob job : pinned) {
            long asked = Math.max(hours.now, requireNonNull(job.pinnedStart()).toEpochMilli());
            long late = requireNonNull(whole.placeOf(job.id())).start() - asked;
            if (late > 0) {
                missed.put(job.id(), late);
            }
        }
        return new TimedPins(whole, added, missed);
    }

    /** What the pins behind each job allow, pauses and other jobs aside. */
    private static Map<String, Long> latestStarts(List<OpenJob> jobs, ShopState shop, ShopHours hours) {
        Map<String, Long> latest = new HashMap<>();
        for (int index = jobs.size() - 1; index >= 0; index--) {
            OpenJob job = jobs.get(index);
            Instant pin = job.pinnedStart();
            long start = pin == null ? Long.MAX_VALUE : pin.toEpochMilli();
            long work = Collections.min(hours.choices(job).values());
            for (String follower : shop.followers.of(job.id())) {
                start = latest.containsKey(follower) ? Math.min(start, latest.get(follower) - work) : start;
            }
            latest.put(job.id(), start);
        }
        return latest;
    }
}
