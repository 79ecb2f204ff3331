package io.takt.core.shop.search;

import java.util.ArrayList;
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
        Draft sorted = draft.byStart(tables);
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
            if (!child.holds(job) && !child.addOnAlike(job, parent.machine()[job])) {
                return false;
            }
        }
        return true;
    }
}
