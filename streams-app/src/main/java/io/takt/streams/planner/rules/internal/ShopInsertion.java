package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Steps.NONE;

import java.util.Arrays;

/**
 * Adds jobs to a shop's timetable without reordering those that are in it. The newcomers fill idle time where they
 * delay nothing. From some point of the plan on they also go first as soon as they are ready, and several such points are
 * tried.
 */
final class ShopInsertion {
    /** In a shorter plan, every point is tried. */
    private static final int POINTS = 8;

    private static final int REFINEMENTS = 2;
    /** A trial looks no further into the newcomers than this, which keeps it close to linear. */
    private static final int IN_VIEW = 16;

    /** About how many times {@link #insert} times the whole plan. */
    static final int TRIALS = 2 * (POINTS + 2 * REFINEMENTS);

    private final Steps steps;
    private final Reservations reservations;
    private final Timetable before;
    private final int[] kept;
    private final int[] newcomers;
    // The first kept job on each machine, and by job the next one on its machine.
    private final int[] first;
    private final int[] following;

    private Timetable best;
    private Timetable trial;
    private int bestPoint;
    private int[] upcoming;
    private int firstUnplaced;

    /** @param newcomers each after its predecessors; no job of the timetable waits for one */
    ShopInsertion(Steps steps, Reservations reservations, Timetable before, int[] newcomers) {
        this.steps = steps;
        this.reservations = reservations;
        this.before = before;
        this.newcomers = newcomers;
        kept = before.byStart();
        first = new int[steps.machines.length];
        following = new int[steps.size];
        Arrays.fill(first, NONE);
        for (int position = kept.length - 1; position >= 0; position--) {
            int on = before.machineOf(kept[position]);
            following[kept[position]] = first[on];
            first[on] = kept[position];
        }
        upcoming = first;
        best = new Timetable(steps);
        trial = new Timetable(steps);
    }

    /** Among points of equal cost the latest wins, as it moves the fewest jobs. */
    Timetable insert() {
        int stride = Math.max(1, (kept.length + POINTS - 1) / POINTS);
        for (int point = kept.length; point > -stride; point -= stride) {
            tryFrom(Math.max(0, point));
        }
        for (int round = 0; round < REFINEMENTS && stride > 1; round++) {
            stride = (stride + 2) / 3;
            int middle = bestPoint;
            tryFrom(Math.min(kept.length, middle + stride));
            tryFrom(Math.max(0, middle - stride));
        }
        return best;
    }

    private void tryFrom(int point) {
        tryFrom(point, false);
        if (steps.hasChangeovers && point < kept.length) {
            tryFrom(point, true);
        }
    }

    private void tryFrom(int point, boolean keepBatches) {
        boolean isFirst = best.size == 0;
        trial.clear();
        upcoming = first.clone();
        firstUnplaced = 0;
        // The kept jobs that have yet to come will hardly cost less than they did.
        double toCome = before.cost;
        for (int position = 0; position < kept.length; position++) {
            int job = kept[position];
            if (firstUnplaced < newcomers.length && !trial.holds(job)) {
                offerBefore(job, position >= point, keepBatches);
            }
            reservations.add(trial, job, before.choice[job]);
            upcoming[before.machineOf(job)] = following[job];
            toCome -= before.costs[job];
            if (!isFirst && trial.cost + toCome >= best.cost) {
                return;
            }
        }
        for (int job : newcomers) {
            if (!trial.holds(job)) {
                reservations.add(trial, job, bestChoice(job, false));
            }
        }
        if (isFirst || trial.cost < best.cost) {
            Timetable spare = best;
            best = trial;
            trial = spare;
            bestPoint = point;
        }
    }

    /** A newcomer never holds a machine idle. */
    private void offerBefore(int job, boolean mayDelay, boolean keepBatches) {
        int on = before.machineOf(job);
        long start = trial.startOn(job, before.choice[job]);
        if (!mayDelay && start <= trial.free(on) + trial.setupOn(job, before.choice[job])) {
            return;
        }
        for (int index = firstUnplaced; index < Math.min(newcomers.length, firstUnplaced + IN_VIEW); index++) {
            int newcomer = newcomers[index];
            if (!trial.holds(newcomer) && trial.holdsPredecessors(newcomer) && trial.ready(newcomer) <= start) {
                int chosen = mayDelay ? bestChoice(newcomer, keepBatches) : choiceBefore(newcomer, job, start);
                if (chosen != NONE) {
                    reservations.add(trial, newcomer, chosen);
                    start = trial.startOn(job, before.choice[job]);
                }
            }
            firstUnplaced += index == firstUnplaced && trial.holds(newcomer) ? 1 : 0;
        }
    }

    /** The choice that fits into the idle time before a kept job; {@link Steps#NONE} if there is none. */
    private int choiceBefore(int newcomer, int job, long start) {
        int chosen = steps.choiceOf(newcomer, before.machineOf(job));
        return chosen != NONE && trial.fitsBefore(newcomer, chosen, job, start) ? chosen : NONE;
    }

    /** Weighs the job's end against the machine's time; {@link Steps#NONE} if every choice would split a batch. */
    private int bestChoice(int job, boolean keepBatches) {
        int found = NONE;
        long least = Long.MAX_VALUE;
        for (int chosen = 0; chosen < steps.choices[job].length; chosen++) {
            int on = steps.choices[job][chosen];
            int next = upcoming[on];
            long direct = next == NONE ? 0 : steps.setups.before(next, on, trial.last[on]);
            long added = steps.setups.before(job, on, trial.last[on])
                    + (next == NONE ? 0 : steps.setups.before(next, on, job))
                    - direct;
            long price = trial.endOn(job, chosen) + steps.workMs[job][chosen] + added;
            if (price < least && !(keepBatches && next != NONE && direct == 0 && added > 0)) {
                least = price;
                found = chosen;
            }
        }
        return found;
    }
}
