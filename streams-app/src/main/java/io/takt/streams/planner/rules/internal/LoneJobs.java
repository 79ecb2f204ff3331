package io.takt.streams.planner.rules.internal;

import io.takt.core.DispatchRule;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.SolveRequest;
import io.takt.streams.planner.rules.Policy;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;

/** Movable jobs that need nothing but one and the same machine. They form an instance that begins when it is free. */
final class LoneJobs implements MovableJobs {
    private final String shop;
    private final Policy policy;
    private final Front front;
    private final MachineHours machine;
    private final List<OpenJob> jobs;
    private final Map<String, Integer> indexes;
    private final Instant zero;
    private final Instance onClock;
    private final Instance working;
    private int @Nullable [] byRule;

    LoneJobs(ShopState shop, Policy policy, FixedJobs fixed, String machine, List<OpenJob> jobs) {
        this.shop = shop.id;
        this.policy = policy;
        this.jobs = jobs;
        this.machine = fixed.hours.of(machine);
        front = fixed.front;
        indexes = new HashMap<>(2 * jobs.size());
        long first = jobs.isEmpty() ? 0 : Long.MAX_VALUE;
        for (OpenJob job : jobs) {
            indexes.put(job.id(), indexes.size());
            first = Math.min(first, front.ready(job));
        }
        zero = Instant.ofEpochMilli(Math.max(first, front.free(machine)));
        Duration unit = policy.weightUnit();
        List<Job> timed = new ArrayList<>(jobs.size());
        for (OpenJob job : jobs) {
            Job own = shop.asJob(job, zero, unit);
            double ready = (front.ready(job) - zero.toEpochMilli()) / (double) unit.toMillis();
            timed.add(ready > own.release() ? new Job(own.id(), own.duration(), ready, own.cost()) : own);
        }
        onClock = Instance.of(timed);
        WorkCalendar calendar = this.machine.calendar;
        working = calendar.isUnbrokenFrom(zero)
                ? onClock
                : calendar.from(zero, unit).toWorking(onClock);
    }

    /** Their one machine, if they are such jobs. */
    static Optional<String> machineOf(List<OpenJob> jobs, ShopState shop, FixedJobs fixed) {
        if (!fixed.timed.added().isEmpty() || (jobs.isEmpty() && !shop.isLone())) {
            return Optional.empty();
        } else if (shop.isLone()) {
            return Optional.of(shop.id);
        }
        Set<String> only = jobs.get(0).durationsMs(shop.id).keySet();
        String machine = only.iterator().next();
        boolean hasTable = fixed.hours.of(machine).table.pairs() > 0;
        boolean plain = only.size() == 1
                && jobs.stream()
                        .allMatch(job -> job.durationsMs(shop.id).keySet().equals(only)
                                && job.terms().durationMs() > 0
                                && !job.isUnbroken()
                                && (job.family() == null || !hasTable)
                                && fixed.front.holdsPredecessors(job));
        return plain ? Optional.of(machine) : Optional.empty();
    }

    @Override
    public int size() {
        return jobs.size();
    }

    /** Each ends no sooner than if it went first. */
    @Override
    public double unavoidableCost() {
        double cost = 0;
        for (Job job : working.jobs()) {
            cost += job.cost().at(job.release() + job.duration());
        }
        return cost;
    }

    @Override
    public Candidate complete(JobOrder order, long changes) {
        int[] kept = new int[jobs.size()];
        boolean[] seen = new boolean[jobs.size()];
        int length = 0;
        for (String id : order.jobs()) {
            Integer index = indexes.get(id);
            if (index != null && !seen[index] && jobs.get(index).changed() <= changes) {
                seen[index] = true;
                kept[length++] = index;
            }
        }
        int[] whole = LoneInsertion.complete(working, Arrays.copyOf(kept, length), this::ruleOrder);
        return new Sequence(Schedule.of(working, whole), length);
    }

    @Override
    public Candidate byRule() {
        return new Sequence(Schedule.of(working, ruleOrder()), 0);
    }

    private int[] ruleOrder() {
        if (byRule == null) {
            byRule = DispatchRule.order(working);
        }
        return byRule.clone();
    }

    private final class Sequence implements Candidate {
        private final Schedule schedule;
        private final int kept;

        Sequence(Schedule schedule, int kept) {
            this.schedule = schedule;
            this.kept = kept;
        }

        @Override
        public double cost() {
            return schedule.cost();
        }

        @Override
        public int kept() {
            return kept;
        }

        @Override
        public void forEach(ObjDoubleConsumer<Place> action) {
            int[] order = schedule.order();
            long free = zero.toEpochMilli();
            for (int position = 0; position < order.length; position++) {
                OpenJob job = jobs.get(order[position]);
                long work = job.terms().durationMs();
                long start = machine.start(Math.max(free, front.ready(job)), work, false);
                free = machine.end(start, work);
                action.accept(
                        new Place(job, machine.name(), start, 0, start, free),
                        schedule.slots().get(position).cost());
            }
        }

        @Override
        public Effect.Request ask(long revision, double fixedCost, TrafficReport traffic, boolean again) {
            List<Integer> start = policy.verbatim()
                    ? List.of()
                    : Arrays.stream(schedule.order()).boxed().toList();
            return new Effect.Ask(
                    new SolveRequest(
                            shop, revision, zero, policy.weightUnit(), machine.calendar, fixedCost, onClock, start),
                    traffic,
                    again);
        }
    }
}
