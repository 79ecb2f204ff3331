package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.SolveRequest;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A machine's jobs laid out at one moment. The running job and the frozen ones are fixed; the others may move, and
 * form an instance that begins when the fixed ones end.
 */
final class Lineup {
    private static final int MAX_PAUSES = 200;

    private final MachineState machine;
    private final Policy policy;
    private final WorkCalendar calendar;
    private final WorkingTime axis;
    private final List<Plan.Entry> fixed = new ArrayList<>();
    private final List<OpenJob> movable = new ArrayList<>();
    private final Map<String, Integer> indexes;
    private final Instant zero;
    private final Instance onClock;
    private final Instance working;
    private @Nullable Schedule byRule;

    Lineup(MachineState machine, Policy policy, Instant now) {
        this.machine = machine;
        this.policy = policy;
        calendar = machine.calendar.withOutagesEnding(now, policy.outageGuess());
        OpenJob running = machine.running();
        Instant from = running == null ? now : Times.earlier(now, requireNonNull(running.startedAt()));
        axis = calendar.from(from, policy.weightUnit());
        Instant free = fixFrozen(running == null ? now : fixRunning(running, now), now.plus(policy.freeze()));

        Set<String> taken = new HashSet<>();
        fixed.forEach(entry -> taken.add(entry.job()));
        indexes = new HashMap<>(2 * machine.size());
        Instant first = Instant.MAX;
        for (OpenJob job : machine.jobs()) {
            if (!taken.contains(job.id())) {
                indexes.put(job.id(), movable.size());
                movable.add(job);
                first = Times.earlier(first, job.releasedBy(free));
            }
        }
        zero = movable.isEmpty() ? free : first;
        List<Job> jobs = new ArrayList<>(movable.size());
        for (OpenJob job : movable) {
            jobs.add(job.terms().toJob(job.id(), zero, policy.weightUnit()));
        }
        onClock = Instance.of(jobs);
        working = calendar.isUnbrokenFrom(zero)
                ? onClock
                : calendar.from(zero, policy.weightUnit()).toWorking(onClock);
    }

    /** A job that overruns is expected to end at any moment. */
    private Instant fixRunning(OpenJob job, Instant now) {
        Instant start = requireNonNull(job.startedAt());
        return fix(job, start, Times.later(now, axis.end(start, job.terms().durationMs())));
    }

    private Instant fixFrozen(Instant free, Instant horizon) {
        Instant time = free;
        for (String id : machine.standing.order()) {
            OpenJob job = machine.waiting(id);
            if (job == null) {
                continue;
            }
            Instant start = axis.nextStart(job.releasedBy(time));
            if (start.isBefore(horizon) && job.submitted() <= machine.standing.settled()) {
                time = fix(job, start, axis.end(start, job.terms().durationMs()));
            } else if (job.changed() <= machine.standing.planned()) {
                // Only a job whose own update moved it out leaves those behind it frozen.
                break;
            }
        }
        return time;
    }

    private Instant fix(OpenJob job, Instant start, Instant end) {
        double cost =
                job.terms().toJob(job.id(), end, policy.weightUnit()).cost().at(0);
        boolean running = job.startedAt() != null;
        fixed.add(new Plan.Entry(job.id(), start, end, job.terms().due(), cost, running, !running));
        return end;
    }

    int movableCount() {
        return movable.size();
    }

    double fixedCost() {
        double cost = 0;
        for (Plan.Entry entry : fixed) {
            cost += entry.cost();
        }
        return cost;
    }

    /** What the movable jobs cost in any order: each ends no sooner than if it went first. */
    double unavoidableCost() {
        double cost = 0;
        for (Job job : working.jobs()) {
            cost += job.cost().at(job.release() + job.duration());
        }
        return cost;
    }

    /** The indexes of the movable jobs among these ids, once each, but for those changed after the given count. */
    int[] known(List<String> ids, long changes) {
        int[] order = new int[movable.size()];
        boolean[] seen = new boolean[movable.size()];
        int length = 0;
        for (String id : ids) {
            Integer index = indexes.get(id);
            if (index != null && !seen[index] && movable.get(index).changed() <= changes) {
                seen[index] = true;
                order[length++] = index;
            }
        }
        return Arrays.copyOf(order, length);
    }

    /** A verified schedule that keeps this order, with every other movable job put where it costs least. */
    Schedule complete(int[] order) {
        return Schedule.of(working, Insertion.complete(working, order, () -> byRule().order()));
    }

    Schedule byRule() {
        if (byRule == null) {
            byRule = Schedule.of(working, DispatchRule.order(working));
        }
        return byRule;
    }

    /** Every job with its clock times, which are worked out in whole milliseconds so that no rounding can overlap two. */
    List<Plan.Entry> entries(Schedule schedule) {
        List<Plan.Entry> entries = new ArrayList<>(machine.size());
        entries.addAll(fixed);
        int[] order = schedule.order();
        Instant free = zero;
        for (int position = 0; position < order.length; position++) {
            OpenJob job = movable.get(order[position]);
            Instant start = axis.nextStart(job.releasedBy(free));
            free = axis.end(start, job.terms().durationMs());
            double cost = schedule.slots().get(position).cost();
            entries.add(new Plan.Entry(job.id(), start, free, job.terms().due(), cost, false, false));
        }
        return entries;
    }

    List<Pause> pauses(List<Plan.Entry> entries) {
        return entries.isEmpty()
                ? List.of()
                : axis.pauses(entries.get(entries.size() - 1).end(), MAX_PAUSES);
    }

    SolveRequest request(long revision, Schedule standing) {
        List<Integer> start = policy.verbatim()
                ? List.of()
                : Arrays.stream(standing.order()).boxed().toList();
        return new SolveRequest(machine.id, revision, zero, policy.weightUnit(), calendar, fixedCost(), onClock, start);
    }
}
