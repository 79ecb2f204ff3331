package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The first jobs of each machine, each put behind the last. */
final class Front {
    private final ShopState shop;
    private final ShopHours hours;
    private final Map<String, Place> places = new LinkedHashMap<>();
    private final Map<String, Place> lastOn = new HashMap<>();

    /** Begins with the running jobs. One that overruns is expected to end at any moment. */
    Front(ShopState shop, ShopHours hours) {
        this.shop = shop;
        this.hours = hours;
        for (MachineState machine : shop.machines()) {
            OpenJob job = machine.running;
            if (job != null) {
                long start = requireNonNull(job.startedAt()).toEpochMilli();
                long end = hours.of(machine.name).end(start, job.terms().durationMs());
                add(new Place(job, machine.name, start, 0, start, Math.max(hours.now, end)));
            }
        }
    }

    Front(Front other) {
        shop = other.shop;
        hours = other.hours;
        places.putAll(other.places);
        lastOn.putAll(other.lastOn);
    }

    /** In the order that they were added. */
    Collection<Place> places() {
        return places.values();
    }

    @Nullable
    Place placeOf(String job) {
        return places.get(job);
    }

    @Nullable
    Place lastOn(String machine) {
        return lastOn.get(machine);
    }

    boolean holds(String job) {
        return places.containsKey(job);
    }

    boolean holdsPredecessors(OpenJob job) {
        return job.unknown().isEmpty()
                && job.after().stream().allMatch(earlier -> holds(earlier) || !shop.holds(earlier));
    }

    long free(String machine) {
        Place last = lastOn.get(machine);
        return last == null ? hours.now : last.end();
    }

    @Nullable
    String family(String machine) {
        Place last = lastOn.get(machine);
        return last == null ? shop.machine(machine).family() : last.job().family();
    }

    /** The earliest start that its release, its pin and its predecessors here allow. */
    long ready(OpenJob job) {
        long ready = job.readyBy(hours.now);
        for (String earlier : job.after()) {
            Place place = places.get(earlier);
            ready = place == null ? ready : Math.max(ready, place.end());
        }
        return ready;
    }

    /** Where a job would be if it came next on one of its machines. */
    Place next(OpenJob job, String machine) {
        return next(job, machine, free(machine));
    }

    /** The same, with a changeover that begins at a given time. */
    Place next(OpenJob job, String machine, long setupStart) {
        MachineHours on = hours.of(machine);
        long setup = on.table.between(family(machine), job.family());
        long work = requireNonNull(job.durationsMs(shop.id).get(machine));
        long start = on.start(Math.max(on.end(setupStart, setup), ready(job)), work, job.isUnbroken());
        return new Place(job, machine, setupStart, setup, start, on.end(start, work));
    }

    /** The same, if the machine has been changing over for this job since it fell free, and that is not long overdue. */
    @Nullable
    Place nextAfterChangeover(OpenJob job, String machine, Duration drift) {
        MachineHours on = hours.of(machine);
        MachineState.Upcoming upcoming = on.machine.upcoming;
        if (upcoming == null || !upcoming.job().equals(job.id()) || lastOn.containsKey(machine)) {
            return null;
        }
        Place place = next(job, machine, upcoming.freeSince());
        long due = on.start(Math.max(on.end(upcoming.freeSince(), place.setupMs()), job.readyBy(0)), 1, false);
        boolean waitedForOthers = job.after().stream().anyMatch(this::holds);
        return place.start() < next(job, machine).start() && (waitedForOthers || hours.now < due + drift.toMillis())
                ? place
                : null;
    }

    void add(Place place) {
        places.put(place.job().id(), place);
        lastOn.put(place.on(), place);
    }

    /** The waiting jobs that these wait for and that have no place here, then these, each after its predecessors. */
    List<OpenJob> withPredecessors(List<OpenJob> jobs) {
        Map<String, OpenJob> sorted = new LinkedHashMap<>();
        Set<String> seen = new HashSet<>();
        Deque<OpenJob> path = new ArrayDeque<>(jobs);
        while (!path.isEmpty()) {
            OpenJob job = path.element();
            if (!holds(job.id()) && seen.add(job.id())) {
                job.after().stream().map(shop::job).filter(Objects::nonNull).forEach(path::push);
            } else {
                path.pop();
                if (!holds(job.id())) {
                    sorted.putIfAbsent(job.id(), job);
                }
            }
        }
        return List.copyOf(sorted.values());
    }
}
