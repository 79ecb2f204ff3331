package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Puts the jobs that are pinned next behind the running ones, in the order of their pins, each with all that it waits for. */
final class NextPins {
    private final ShopState shop;
    private final ShopHours hours;
    private final Front front;
    private final Duration drift;
    private final List<OpenJob> pinned;
    /** By machine: the first job that is here only because a pinned one waits for it. */
    private final Map<String, String> taken = new HashMap<>();
    /** By pinned job: the other job that had to go before it. */
    private final Map<String, String> overtaken = new HashMap<>();

    NextPins(ShopState shop, ShopHours hours, Front front, Duration drift, List<OpenJob> pinned) {
        this.shop = shop;
        this.hours = hours;
        this.front = front;
        this.drift = drift;
        this.pinned = pinned;
    }

    /** Returns the pins that cannot be kept, by job, each with the job that must go before it. */
    Map<String, String> place() {
        for (OpenJob job : front.withPredecessors(pinned)) {
            Place place = best(job);
            String before = taken.get(place.on());
            if (!job.isPinnedNext()) {
                taken.putIfAbsent(place.on(), job.id());
            } else if (before != null) {
                overtaken.put(job.id(), before);
            }
            front.add(place);
        }
        return overtaken;
    }

    /** A job stays on its planned machine, unless that is down or a pin speaks against it. */
    private Place best(OpenJob job) {
        String planned =
                job.changed() <= shop.standing.planned() ? shop.standing.order().machineOf(job.id()) : null;
        Instant now = Instant.ofEpochMilli(hours.now);
        return hours.choices(job).keySet().stream()
                .map(machine -> requireNonNullElseGet(
                        front.nextAfterChangeover(job, machine, drift), () -> front.next(job, machine)))
                .min(Comparator.<Place, Boolean>comparing(
                                place -> job.isPinnedNext() ? taken.containsKey(place.on()) : isNeeded(place.on()))
                        .thenComparing(place -> !place.on().equals(planned)
                                || hours.of(place.on()).machine.isStoppedAt(now))
                        .thenComparingLong(Place::end))
                .orElseThrow();
    }

    private boolean isNeeded(String machine) {
        return pinned.stream()
                .anyMatch(job ->
                        !front.holds(job.id()) && hours.choices(job).keySet().equals(Set.of(machine)));
    }
}
