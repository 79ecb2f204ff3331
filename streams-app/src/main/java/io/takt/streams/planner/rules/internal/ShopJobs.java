package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Steps.NONE;

import io.takt.core.InvalidInputException;
import io.takt.core.InvalidScheduleException;
import io.takt.core.shop.search.ShopSearch;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.internal.ShopRequest;
import io.takt.streams.planner.rules.Policy;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntPredicate;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Movable jobs with a choice of machines, changeovers, predecessors, or a pinned start. */
final class ShopJobs implements MovableJobs {
    /** How many jobs one completion may time. Beyond that, newcomers get their places in larger groups. */
    private static final int TIMINGS = 100_000;

    private final String shop;
    private final Policy policy;
    private final Steps steps;
    private final boolean[] reserved;
    /** The way to keep the pins that the fixed jobs have shown. */
    private final Reservations shown;

    ShopJobs(ShopState shop, Policy policy, FixedJobs fixed, List<OpenJob> jobs) {
        this.shop = shop.id;
        this.policy = policy;
        steps = new Steps(shop, policy, fixed, jobs);
        reserved = new boolean[steps.size];
        Timetable pins = new Timetable(steps);
        for (Place place : fixed.timed.added()) {
            int job = steps.indexOf(place.job().id());
            reserved[job] = true;
            pins.add(job, steps.choiceOf(job, place.on()));
        }
        shown = new Reservations(steps, pins, reserved);
    }

    @Override
    public int size() {
        return steps.size;
    }

    /** Each ends no sooner than if it had every machine to itself. */
    @Override
    public double unavoidableCost() {
        long[] ends = new long[steps.size];
        double cost = 0;
        for (int[] all : Newcomers.inGroups(steps, new Timetable(steps), 1)) {
            for (int job : all) {
                long ready = steps.ready[job];
                for (int earlier : steps.predecessors[job]) {
                    ready = Math.max(ready, ends[earlier]);
                }
                ends[job] = Long.MAX_VALUE;
                for (int chosen = 0; chosen < steps.choices[job].length; chosen++) {
                    int on = steps.choices[job][chosen];
                    ends[job] = Math.min(
                            ends[job],
                            steps.machines[on].end(Math.max(ready, steps.free[on]), steps.workMs[job][chosen]));
                }
                cost += steps.cost(job, ends[job]);
            }
        }
        return cost;
    }

    @Override
    public Candidate complete(JobOrder order, long changes) {
        return complete(order, changes, machine -> false);
    }

    @Override
    public Optional<Candidate> rebalanced(JobOrder order, long changes) {
        IntPredicate changed = on -> steps.machines[on].machine.calendarChanged > changes;
        return IntStream.range(0, steps.machines.length).anyMatch(changed)
                ? Optional.of(complete(order, changes, changed))
                : Optional.empty();
    }

    @Override
    public Candidate byRule() {
        try {
            ShopRequest request = new ShopRequest(new ShopInstances(steps).write(shop, 0, policy, 0, null));
            return complete(
                    JobOrder.of(request.answer(ShopSearch.byRule(request.shop()), true, "rule")), Long.MAX_VALUE);
        } catch (InvalidInputException | InvalidScheduleException noWay) {
            // The rule looks for its own way to keep the pins, and may find none.
            return complete(JobOrder.EMPTY, 0);
        }
    }

    private Candidate complete(JobOrder order, long changes, IntPredicate mayLeave) {
        int[] choices = new int[steps.size];
        int[] known = known(order, changes, choices);
        Timetable plain = timed(known, choices, null, mayLeave);
        int kept = plain.size;
        boolean holdsThePins = IntStream.range(0, steps.size).noneMatch(job -> reserved[job] && !plain.holds(job));
        if (holdsThePins && Double.isFinite(plain.cost)) {
            Timetable whole = withNewcomers(plain, new Reservations(steps, plain, reserved));
            if (Double.isFinite(whole.cost)) {
                return new Timed(whole, kept);
            }
        }
        return new Timed(withNewcomers(timed(known, choices, shown, mayLeave), shown), kept);
    }

    /** The jobs that may keep their places. A changed job takes its predecessors along, so that its order moves as one. */
    private int[] known(JobOrder order, long changes, int[] choices) {
        Arrays.fill(choices, NONE);
        int[] listed = new int[steps.size];
        int count = 0;
        for (int position = 0; position < order.size(); position++) {
            int job = steps.indexOf(order.jobs().get(position));
            if (job != NONE && choices[job] == NONE && steps.jobs.get(job).changed() <= changes) {
                choices[job] = steps.choices[job].length == 1 ? 0 : steps.choiceOf(job, order.machine(position, shop));
                if (choices[job] != NONE) {
                    listed[count++] = job;
                }
            }
        }
        Deque<Integer> loose = new ArrayDeque<>();
        IntStream.range(0, steps.size).filter(job -> choices[job] == NONE).forEach(loose::add);
        while (!loose.isEmpty()) {
            for (int earlier : steps.predecessors[loose.remove()]) {
                if (choices[earlier] != NONE) {
                    choices[earlier] = NONE;
                    loose.add(earlier);
                }
            }
        }
        return Arrays.stream(listed, 0, count)
                .filter(job -> choices[job] != NONE)
                .toArray();
    }

    /** Leaves out each job whose predecessors have no place before it. */
    private Timetable timed(int[] jobs, int[] choices, @Nullable Reservations reservations, IntPredicate mayLeave) {
        Timetable table = new Timetable(steps);
        for (int job : jobs) {
            if (reservations == null && table.holdsPredecessors(job)) {
                table.add(
                        job,
                        mayLeave.test(steps.choices[job][choices[job]])
                                ? soonest(table, job, choices[job])
                                : choices[job]);
            } else if (reservations != null
                    && !reserved[job]
                    && Arrays.stream(steps.predecessors[job])
                            .allMatch(earlier -> reserved[earlier] || table.holds(earlier))) {
                boolean leaves = table.holdsPredecessors(job) && mayLeave.test(steps.choices[job][choices[job]]);
                reservations.add(table, job, leaves ? soonest(table, job, choices[job]) : choices[job]);
            }
        }
        if (reservations != null) {
            reservations.addTheRest(table);
        }
        return table;
    }

    private int soonest(Timetable table, int job, int planned) {
        int best = planned;
        for (int chosen = 0; chosen < steps.choices[job].length; chosen++) {
            best = table.endOn(job, chosen) < table.endOn(job, best) ? chosen : best;
        }
        return best;
    }

    private Timetable withNewcomers(Timetable kept, Reservations reservations) {
        int most = Math.max(1, TIMINGS / (ShopInsertion.TRIALS * Math.max(1, steps.size)));
        Timetable table = kept;
        for (int[] group : Newcomers.inGroups(steps, kept, most)) {
            table = new ShopInsertion(steps, reservations, table, group).insert();
        }
        return table;
    }

    private final class Timed implements Candidate {
        private final Timetable table;
        private final int kept;

        Timed(Timetable table, int kept) {
            this.table = table;
            this.kept = kept;
        }

        @Override
        public double cost() {
            return table.cost;
        }

        @Override
        public int kept() {
            return kept;
        }

        @Override
        public long changeoversMs() {
            LongAdder sum = new LongAdder();
            forEach((place, cost) -> sum.add(place.setupMs()));
            return sum.sum();
        }

        @Override
        public int moved(Candidate other, long submitted) {
            int[] before = ((Timed) other).table.choice;
            return (int) IntStream.range(0, steps.size)
                    .filter(job -> table.choice[job] != before[job]
                            && steps.jobs.get(job).submitted() <= submitted)
                    .count();
        }

        @Override
        public void forEach(ObjDoubleConsumer<Place> action) {
            int[] last = new int[steps.machines.length];
            Arrays.fill(last, NONE);
            for (int job : table.byStart()) {
                int on = table.machineOf(job);
                long free = last[on] == NONE ? steps.free[on] : table.end[last[on]];
                Place place = new Place(
                        steps.jobs.get(job),
                        steps.machines[on].name(),
                        free,
                        steps.setups.before(job, on, last[on]),
                        table.start[job],
                        table.end[job]);
                action.accept(place, table.costs[job]);
                last[on] = job;
            }
        }

        @Override
        public Effect.Request ask(long revision, double fixedCost, TrafficReport traffic, boolean again) {
            MachineInstance instance =
                    new ShopInstances(steps).write(shop, revision, policy, fixedCost, policy.verbatim() ? null : table);
            return new Effect.AskForShop(traffic.addTo(instance), again);
        }
    }
}
