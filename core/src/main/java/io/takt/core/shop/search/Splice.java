package io.takt.core.shop.search;

/** A machine's next sequence: the jobs that it keeps in front, then stretches of the present sequences. Reused for every move. */
final class Splice {
    private static final int MOST_STRETCHES = 4;

    /** The moved jobs are those whose slopes change most, so short stretches are priced exactly. */
    private static final int SHORT = 2;

    private final ShopTables tables;
    private final MachineSequence[] sources = new MachineSequence[MOST_STRETCHES];
    private final int[] froms = new int[MOST_STRETCHES];
    private final int[] tos = new int[MOST_STRETCHES];
    private final int[] jobs;
    private MachineSequence target;
    private int kept;
    private int stretches;

    /** How many jobs {@link #change} has put behind the kept ones. */
    int count;

    Splice(ShopTables tables, MachineSequence any) {
        this.tables = tables;
        jobs = new int[tables.jobs];
        target = any;
    }

    Splice keep(MachineSequence sequence, int front) {
        target = sequence;
        kept = front;
        stretches = 0;
        return this;
    }

    Splice then(MachineSequence source, int from, int to) {
        if (from < to) {
            sources[stretches] = source;
            froms[stretches] = from;
            tos[stretches++] = to;
        }
        return this;
    }

    /** At most the change in cost, in a time that does not grow with the stretches. Only for shops without calendars. */
    double leastChange() {
        int on = target.machine;
        int previous = target.jobBefore(kept);
        double free = target.freeAt(kept);
        double cost = 0;
        for (int stretch = 0; stretch < stretches; stretch++) {
            MachineSequence source = sources[stretch];
            int from = froms[stretch];
            int to = tos[stretch];
            boolean whole = to - from > SHORT && tables.alike[source.machine] == tables.alike[on];
            for (int place = from; place < to; place++) {
                int job = source.jobs[place];
                free = tables.end(job, on, previous, free, tables.release[job]);
                if (free == ShopTables.NEVER) {
                    return free;
                } else if (whole) {
                    double shift = free - source.ends[from];
                    cost += source.leastCost(from, to, shift)
                            + tables.costs.ofChangeover(job, tables.setup(job, on, previous) - source.setups[from]);
                    free = source.leastEnd(from, to, shift);
                    previous = source.jobs[to - 1];
                    break;
                }
                cost += tables.cost(job, on, previous, free);
                previous = job;
            }
        }
        return cost - (target.cost() - target.costs[kept]);
    }

    /** The change in cost; infinite if a job may not have its new place. */
    double change() {
        int previous = target.jobBefore(kept);
        double free = target.freeAt(kept);
        double cost = 0;
        count = 0;
        for (int stretch = 0; stretch < stretches; stretch++) {
            int[] source = sources[stretch].jobs;
            for (int place = froms[stretch]; place < tos[stretch]; place++) {
                int job = source[place];
                free = tables.end(job, target.machine, previous, free, tables.release[job]);
                if (free == ShopTables.NEVER) {
                    return free;
                }
                cost += tables.cost(job, target.machine, previous, free);
                jobs[count++] = job;
                previous = job;
            }
        }
        return cost - (target.cost() - target.costs[kept]);
    }

    /** Must follow {@link #change}. It notes each job's new machine and place. */
    void apply(int[] machineOf, int[] placeOf) {
        target.replace(kept, jobs, count);
        for (int index = 0; index < count; index++) {
            machineOf[jobs[index]] = target.machine;
            placeOf[jobs[index]] = kept + index;
        }
    }
}
