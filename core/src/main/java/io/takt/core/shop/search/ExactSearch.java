package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

import io.takt.core.internal.Budget;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;

/**
 * Branch and bound for small shops. It adds jobs in order of their starts, which reaches every schedule without needless
 * idle time once. It assumes nothing of changeovers, so a detour through a third family may be the quickest.
 */
final class ExactSearch {
    static final int MOST_JOBS = 24;

    private static final int MOST_REMEMBERED = 400_000;
    private static final int REMEMBERED_ALIKE = 8;

    /** Partial schedules that can be compared: the same jobs, and the same state of each machine but for its time. */
    private record Kind(int jobs, List<Integer> machines) {}

    private final ShopTables tables;
    private final Budget budget;
    private final PartialSchedule schedule;
    private final double[] earliest;
    private final Map<Kind, List<double[]>> seen = new HashMap<>();
    private final DoubleSupplier toBeat;
    private final Consumer<Draft> found;
    private int remembered;

    ExactSearch(ShopTables tables, Budget budget, DoubleSupplier toBeat, Consumer<Draft> found) {
        this.tables = tables;
        this.budget = budget;
        this.toBeat = toBeat;
        this.found = found;
        schedule = new PartialSchedule(tables);
        earliest = new double[tables.jobs];
    }

    /** True if it has tried everything within its budget. */
    boolean run() {
        return extend(0, 0);
    }

    private boolean extend(int placed, double lastStart) {
        if (!budget.spend(100 + 4L * tables.jobs * tables.machines)) {
            return false;
        }
        double best = toBeat.getAsDouble();
        double least = leastCost(lastStart);
        if (least == NEVER || (best != NEVER && !ShopIncumbent.isBelow(least, best)) || isDominated(placed)) {
            return true;
        }
        if (schedule.size == tables.jobs) {
            found.accept(schedule.draft());
        }
        for (int job = 0; job < tables.jobs; job++) {
            for (int index = 0;
                    !schedule.holds(job) && schedule.waitsFor[job] == 0 && index < tables.choices[job].length;
                    index++) {
                int on = tables.choices[job][index];
                double start = schedule.startOn(job, on);
                if (start != NEVER && (start > lastStart || (start == lastStart && mayTie(job, on)))) {
                    schedule.add(job, on);
                    boolean complete = extend(placed | 1 << job, start);
                    schedule.removeLast();
                    if (!complete) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

    /** Jobs that start together are added by index, unless one has to follow the other. */
    private boolean mayTie(int job, int on) {
        int last = schedule.size == 0 ? NONE : schedule.order[schedule.size - 1];
        return last < job
                || schedule.last[on] == last
                || Arrays.stream(tables.predecessors[job]).anyMatch(earlier -> earlier == last);
    }

    /** Each job that is left ends no sooner than if it were next, with no changeover. */
    private double leastCost(double lastStart) {
        double cost = schedule.cost();
        for (int job : tables.routingOrder) {
            earliest[job] = schedule.ends[job];
            if (!schedule.holds(job)) {
                double ready = Math.max(lastStart, tables.ready(job, earliest));
                earliest[job] = NEVER;
                for (int on : tables.choices[job]) {
                    earliest[job] =
                            Math.min(earliest[job], tables.endAlone(job, on, Math.max(ready, schedule.free(on))));
                }
                if (earliest[job] == NEVER) {
                    return NEVER;
                }
                cost += tables.costs.at(job, earliest[job]);
            }
        }
        return cost;
    }

    /** Only a strictly cheaper one dominates, as the order of starts may rule out the way on from an equal one. */
    private boolean isDominated(int placed) {
        List<Integer> machines = new ArrayList<>(tables.machines);
        double[] state = new double[1 + tables.machines + tables.jobs];
        state[0] = schedule.cost();
        for (int on = 0; on < tables.machines; on++) {
            int last = schedule.last[on];
            machines.add(last == NONE ? NONE : 2 * tables.family[last] + (tables.keepsTheFront(last) ? 1 : 0));
            state[1 + on] = schedule.free(on);
        }
        int length = 1 + tables.machines;
        for (int job = 0; job < tables.jobs; job++) {
            if (schedule.holds(job)
                    && Arrays.stream(tables.successors[job]).anyMatch(later -> !schedule.holds(later))) {
                state[length++] = schedule.ends[job];
            }
        }
        double[] times = Arrays.copyOf(state, length);
        Kind kind = new Kind(placed, machines);
        if (seen.getOrDefault(kind, List.of()).stream().anyMatch(other -> dominates(other, times))) {
            return true;
        }
        if (remembered < MOST_REMEMBERED) {
            List<double[]> alike = seen.computeIfAbsent(kind, unused -> new ArrayList<>(2));
            remembered -= alike.size();
            alike.removeIf(other -> dominates(times, other));
            if (alike.size() == REMEMBERED_ALIKE) {
                alike.remove(0);
            }
            alike.add(times);
            remembered += alike.size();
        }
        return false;
    }

    private static boolean dominates(double[] one, double[] other) {
        boolean noLater = ShopIncumbent.isBelow(one[0], other[0]);
        for (int index = 1; noLater && index < one.length; index++) {
            noLater = one[index] <= other[index];
        }
        return noLater;
    }
}
