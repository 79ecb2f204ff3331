package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.calendar.WorkingTime;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Starts and finishes jobs as the standing plan says. */
final class AssumedProgress {
    private AssumedProgress() {}

    static void advance(MachineState machine, Lifecycle lifecycle, Policy policy, Instant until) {
        OpenJob running = machine.running();
        Instant free = machine.advancedTo;
        Instant from = running == null ? free : Times.earlier(free, requireNonNull(running.startedAt()));
        WorkingTime axis =
                machine.calendar.withOutagesEnding(until, policy.outageGuess()).from(from, policy.weightUnit());
        machine.advancedTo = Times.later(free, until);
        Iterator<String> order = machine.standing.order().iterator();
        while (true) {
            if (running != null) {
                Instant end = axis.end(
                        requireNonNull(running.startedAt()), running.terms().durationMs());
                if (end.isAfter(until)) {
                    return;
                }
                lifecycle.assumeFinish(running, end);
                free = Times.later(free, end);
            }
            OpenJob next = nextWaiting(machine, order);
            if (next == null) {
                return;
            }
            Instant start = axis.nextStart(next.releasedBy(free));
            if (!start.isBefore(until)) {
                return;
            }
            lifecycle.assumeStart(next, start);
            running = machine.running();
        }
    }

    private static @Nullable OpenJob nextWaiting(MachineState machine, Iterator<String> order) {
        OpenJob next = null;
        while (next == null && order.hasNext()) {
            next = machine.waiting(order.next());
        }
        return next;
    }
}
