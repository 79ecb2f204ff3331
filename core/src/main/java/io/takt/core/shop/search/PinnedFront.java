package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;

import io.takt.core.shop.Pin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Places the pinned jobs and all that they wait for, before any other job. Whether pins can be kept at all is as hard
 * as scheduling, so this is a search that tries the most pressing job first and backs up a bounded number of times.
 */
final class PinnedFront {
    private static final int MOST_DEAD_ENDS = 20_000;

    private final ShopTables tables;
    private final PartialSchedule schedule;
    private final int[] jobs;

    /** The latest start that the pins behind each job allow. */
    private final double[] latest;

    private int stuck;

    private PinnedFront(ShopTables tables) {
        this.tables = tables;
        schedule = new PartialSchedule(tables);
        latest = new double[tables.jobs];
        boolean[] needed = new boolean[tables.jobs];
        for (int place = tables.jobs - 1; place >= 0; place--) {
            int job = tables.routingOrder[place];
            needed[job] = !(tables.pin(job) instanceof Pin.None);
            latest[job] = tables.pin(job) instanceof Pin.At at ? at.start() : NEVER;
            for (int later : tables.successors[job]) {
                needed[job] |= needed[later];
                latest[job] = Math.min(latest[job], latest[later] - tables.shortest(job));
            }
        }
        jobs = Arrays.stream(tables.routingOrder)
                .filter(job -> needed[job])
                .boxed()
                .sorted(Comparator.<Integer, Boolean>comparing(job -> !tables.keepsTheFront(job))
                        .thenComparing(job -> !(tables.pin(job) instanceof Pin.Running))
                        .thenComparingDouble(job -> latest[job]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Null if it finds no way, and then {@code stuck} hears of the job that could not be placed. */
    static @Nullable PartialSchedule place(ShopTables tables, IntConsumer stuck) {
        PinnedFront front = new PinnedFront(tables);
        if (front.search()) {
            return front.schedule;
        }
        stuck.accept(front.stuck);
        return null;
    }

    private boolean search() {
        Deque<Iterator<int[]>> untried = new ArrayDeque<>();
        untried.push(steps());
        for (int deadEnds = 0; schedule.size < jobs.length; ) {
            if (untried.element().hasNext()) {
                int[] step = untried.element().next();
                schedule.add(step[0], step[1]);
                untried.push(steps());
            } else if (schedule.size == 0 || ++deadEnds > MOST_DEAD_ENDS) {
                return false;
            } else {
                untried.pop();
                schedule.removeLast();
            }
        }
        return true;
    }

    /** Each job and machine that could come next; none if some job has lost its last chance. */
    private Iterator<int[]> steps() {
        List<int[]> steps = new ArrayList<>();
        for (int job : jobs) {
            if (!schedule.holds(job) && schedule.waitsFor[job] == 0) {
                int before = steps.size();
                Arrays.stream(tables.choices[job])
                        .filter(on -> schedule.endOn(job, on) != NEVER)
                        .boxed()
                        .sorted(Comparator.comparingDouble(on -> schedule.endOn(job, on)))
                        .forEach(on -> steps.add(new int[] {job, on}));
                if (steps.size() == before) {
                    stuck = job;
                    return Collections.emptyIterator();
                }
            }
        }
        return steps.iterator();
    }
}
