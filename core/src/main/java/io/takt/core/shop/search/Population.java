package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * The best schedules of many short runs, shared by all threads. Runs end in different valleys, each right about some
 * part of the horizon, so a run that starts from parts of two often beats both.
 */
final class Population {
    private static final int SIZE = 12;

    private final ShopTables tables;

    /** Cheapest first, each with its jobs by start. */
    private final List<Draft> members = new ArrayList<>();

    private int offered;

    Population(ShopTables tables) {
        this.tables = tables;
    }

    /** Whether it has seen enough independent runs. */
    synchronized boolean isReady() {
        return offered >= SIZE;
    }

    /** One of equal cost is taken for a copy, which would crowd the others out. */
    void offer(Draft draft) {
        Draft sorted = byStart(draft);
        synchronized (this) {
            offered++;
            if (members.stream()
                    .allMatch(other -> ShopIncumbent.isBelow(other.cost(), draft.cost())
                            || ShopIncumbent.isBelow(draft.cost(), other.cost()))) {
                members.add(sorted);
                members.sort(Comparator.comparingDouble(Draft::cost));
                members.subList(Math.min(SIZE, members.size()), members.size()).clear();
            }
        }
    }

    /** Follows one member, then another for a stretch, then the first again. That keeps every routing. */
    Draft cross(Dice dice) {
        Draft outer = any(dice);
        Draft inner = any(dice);
        int from = dice.below(tables.jobs / 2 + 1) * dice.below(2);
        int to = from + 1 + dice.below(tables.jobs - from);
        PartialSchedule child = new PartialSchedule(tables);
        boolean keepsPins = follow(outer, from, child) && follow(inner, to, child) && follow(outer, tables.jobs, child);
        return keepsPins ? child.draft() : outer;
    }

    private synchronized Draft any(Dice dice) {
        return members.get(dice.below(members.size()));
    }

    /** Machines that are alike may have changed roles between two members, so a job takes the best of them. */
    private boolean follow(Draft parent, int size, PartialSchedule child) {
        for (int place = 0; child.size < size; place++) {
            int job = parent.order()[place];
            if (!child.holds(job)) {
                int best = parent.machine()[job];
                for (int on : tables.choices[job]) {
                    best = tables.alike[on] == tables.alike[best] && child.endOn(job, on) < child.endOn(job, best)
                            ? on
                            : best;
                }
                if (child.endOn(job, best) == NEVER) {
                    return false;
                }
                child.add(job, best);
            }
        }
        return true;
    }

    private Draft byStart(Draft draft) {
        PartialSchedule timed = new PartialSchedule(tables);
        double[] starts = new double[tables.jobs];
        for (int job : draft.order()) {
            starts[job] = timed.startOn(job, draft.machine()[job]);
            timed.add(job, draft.machine()[job]);
        }
        int[] order = Arrays.stream(draft.order())
                .boxed()
                .sorted(Comparator.comparingDouble(job -> starts[job]))
                .mapToInt(Integer::intValue)
                .toArray();
        return new Draft(order, draft.machine(), draft.cost());
    }
}
