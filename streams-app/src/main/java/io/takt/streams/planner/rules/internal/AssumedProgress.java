package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.schemas.events.Step;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Starts and finishes jobs that no event reports. */
final class AssumedProgress {
    private final ShopState shop;
    private final Lifecycle lifecycle;
    private final ShopHours hours;
    private final long until;
    /** By machine: how far the standing plan has been looked through. */
    private final Map<String, Integer> positions = new HashMap<>();

    private long time;

    /** A job's start, or its finish if it is running. */
    private record Move(OpenJob job, MachineState machine, long time) {}

    private AssumedProgress(ShopState shop, Lifecycle lifecycle, Policy policy, Instant until) {
        this.shop = shop;
        this.lifecycle = lifecycle;
        this.until = until.toEpochMilli();
        hours = new ShopHours(shop, policy, until, shop.advancedTo);
        time = shop.advancedTo.toEpochMilli();
    }

    /** Follows the standing plan up to a time. */
    static void advance(ShopState shop, Lifecycle lifecycle, Policy policy, Instant until) {
        AssumedProgress progress = new AssumedProgress(shop, lifecycle, policy, until);
        shop.advancedTo = Times.later(shop.advancedTo, until);
        for (Move move = progress.next(); move != null; move = progress.next()) {
            progress.time = Math.max(progress.time, move.time());
            if (move.job().startedAt() == null) {
                lifecycle.assumeStart(move.job(), move.machine(), move.time());
            } else {
                lifecycle.assumeFinish(
                        move.job(), move.machine(), move.time(), "as planned, because progress is assumed");
            }
        }
    }

    /** Nobody reports a job that needs no machine and no time. */
    static void passMilestones(ShopState shop, Lifecycle lifecycle, Instant now) {
        if (!shop.hasMachine(Step.NO_MACHINE)) {
            return;
        }
        Deque<String> unseen = shop.jobs().stream().map(OpenJob::id).collect(Collectors.toCollection(ArrayDeque::new));
        while (!unseen.isEmpty()) {
            OpenJob job = shop.waiting(unseen.remove());
            if (job != null
                    && job.terms().durationMs() == 0
                    && job.durationsMs(shop.id).containsKey(Step.NO_MACHINE)
                    && job.readyBy(0) <= now.toEpochMilli()
                    && shop.isReady(job)) {
                lifecycle.assumeFinish(
                        job,
                        shop.machine(Step.NO_MACHINE),
                        now.toEpochMilli(),
                        "because it needs no machine and waits for nothing");
                unseen.addAll(shop.followers.of(job.id()));
            }
        }
    }

    private @Nullable Move next() {
        Move first = null;
        for (MachineState machine : shop.machines()) {
            Move move = machine.running == null ? nextStart(machine) : finish(machine.running, machine);
            first = move != null && (first == null || move.time() < first.time()) ? move : first;
        }
        return first;
    }

    private @Nullable Move finish(OpenJob job, MachineState machine) {
        long end = hours.of(machine.name)
                .end(requireNonNull(job.startedAt()).toEpochMilli(), job.terms().durationMs());
        return end <= until ? new Move(job, machine, end) : null;
    }

    private @Nullable Move nextStart(MachineState machine) {
        int position = shop.nextOn(machine.name, positions.getOrDefault(machine.name, 0));
        positions.put(machine.name, position);
        OpenJob job = shop.waitingAt(position);
        Long work = job == null ? null : hours.choices(job).get(machine.name);
        if (job == null || work == null) {
            return null;
        }
        MachineHours on = hours.of(machine.name);
        long setup = on.table.between(machine.family(), job.family());
        if (setup > 0 && (machine.upcoming == null || !machine.upcoming.job().equals(job.id()))) {
            lifecycle.beginChangeover(machine, job, time);
        }
        long setUp = setup == 0 ? time : on.end(requireNonNull(machine.upcoming).freeSince(), setup);
        long start = on.start(Math.max(setUp, job.readyBy(time)), work, job.isUnbroken());
        return start < until && shop.isReady(job) ? new Move(job, machine, start) : null;
    }
}
