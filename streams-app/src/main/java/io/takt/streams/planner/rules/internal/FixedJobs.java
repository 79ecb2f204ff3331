package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * What no order may change at one moment: the running jobs, those pinned next, those whose changeover has begun, the
 * frozen ones, and the starts that pins ask for.
 */
final class FixedJobs {
    final ShopHours hours;
    /** By id, each with its reason. */
    final Map<String, String> waiting;

    final Front front;
    final TimedPins timed;
    /** By job that is pinned next: another that must go before it all the same. */
    final Map<String, String> overtaken;

    private final ShopState shop;
    private final Policy policy;
    private final Front pinnedFront;

    FixedJobs(ShopState shop, Policy policy, Instant now) {
        this.shop = shop;
        this.policy = policy;
        hours = new ShopHours(shop, policy, now, now);
        waiting = WaitingJobs.of(shop, hours);
        pinnedFront = new Front(shop, hours);
        overtaken = new NextPins(shop, hours, pinnedFront, policy.drift(), pinned(true)).place();
        List<OpenJob> withStarts = pinned(false);
        Front steady = steadied(Set.of());
        TimedPins behindSteady = TimedPins.behind(steady, shop, hours, withStarts);
        if (!behindSteady.missedMs().isEmpty()) {
            // A pin outranks the freeze, on the machines that it needs.
            TimedPins alone = TimedPins.behind(pinnedFront, shop, hours, withStarts);
            if (alone.totalMissedMs() < behindSteady.totalMissedMs()) {
                steady = steadied(alone.added().stream()
                        .flatMap(place -> hours.choices(place.job()).keySet().stream())
                        .collect(Collectors.toSet()));
                behindSteady = TimedPins.behind(steady, shop, hours, withStarts);
            }
        }
        front = steady;
        timed = behindSteady;
    }

    boolean isFrozen(String job) {
        return front.holds(job) && !pinnedFront.holds(job);
    }

    private List<OpenJob> pinned(boolean next) {
        return shop.pinned().stream()
                .filter(job -> job.isPinnedNext() == next && !waiting.containsKey(job.id()))
                .sorted(Comparator.comparing(job -> requireNonNull(job.pin()).stamp()))
                .toList();
    }

    private Front steadied(Set<String> exceptOn) {
        Front steady = new Front(pinnedFront);
        for (MachineState machine : shop.machines()) {
            OpenJob job = machine.upcoming == null || exceptOn.contains(machine.name)
                    ? null
                    : shop.waitingAt(shop.nextOn(machine.name, 0));
            Place place = job != null && mayStay(job, machine.name, steady)
                    ? steady.nextAfterChangeover(job, machine.name, policy.drift())
                    : null;
            if (place != null) {
                steady.add(place);
            }
        }
        if (!policy.freeze().isZero()) {
            freeze(steady, new HashSet<>(exceptOn));
        }
        return steady;
    }

    private void freeze(Front steady, Set<String> thawed) {
        long horizon = hours.now + policy.freeze().toMillis();
        JobOrder order = shop.standing.order();
        for (int position = 0;
                position < order.size() && thawed.size() < shop.machines().size();
                position++) {
            OpenJob job = shop.waitingAt(position);
            String machine = order.machine(position, shop.id);
            if (job == null || steady.holds(job.id()) || thawed.contains(machine) || !shop.hasMachine(machine)) {
                continue;
            }
            Place place = job.pin() == null && mayStay(job, machine, steady) ? steady.next(job, machine) : null;
            if (place != null && place.start() < horizon) {
                steady.add(place);
            } else if (job.changed() <= shop.standing.planned()) {
                // Only a job whose own update moved it out leaves those behind it frozen.
                thawed.add(machine);
            }
        }
    }

    /** A new job must have had its turn with a worker, and work that can leave a stopped machine is free to. */
    private boolean mayStay(OpenJob job, String machine, Front steady) {
        Map<String, Long> choices = hours.choices(job);
        return job.submitted() <= shop.standing.settled()
                && !steady.holds(job.id())
                && choices.containsKey(machine)
                && steady.holdsPredecessors(job)
                && (choices.size() == 1 || !shop.machine(machine).isStoppedAt(Instant.ofEpochMilli(hours.now)));
    }
}
