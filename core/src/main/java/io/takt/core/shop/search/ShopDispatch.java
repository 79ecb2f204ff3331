package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NEVER;
import static io.takt.core.shop.search.ShopTables.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The dispatch rule for shops: apparent tardiness cost with changeovers. The machine that is free first picks its most
 * urgent job, which then goes to whichever of its machines suits it best.
 */
final class ShopDispatch {
    /** A machine looks at no more jobs than this, which keeps the rule close to linear. The least urgent wait behind them. */
    private static final int IN_VIEW = 300;

    /**
     * Times are in mean durations.
     *
     * @param lookAhead the slack at which a job is a third as urgent
     * @param patience the same for changeover and idle time before it
     * @param lead how many times its own duration a later step is expected to take
     * @param thrift the weight of a machine's time beside the job's end, in choosing a machine
     * @param foresight from 0 to 1, how much the later steps count as the job's own length
     */
    record Style(double lookAhead, double patience, double lead, double thrift, double foresight) {
        static final Style USUAL = new Style(3, 0.3, 1.5, 1, 0.5);

        Style varied(Dice dice) {
            return new Style(
                    lookAhead * dice.between(0.5, 2),
                    patience * dice.between(0.5, 2),
                    lead * dice.between(0.7, 1.4),
                    thrift * dice.between(0.5, 2),
                    Math.min(1, foresight * dice.between(0.6, 1.6)));
        }
    }

    private final ShopTables tables;
    private final Style style;
    private final PartialSchedule schedule;
    private final double[] due;
    private final double[] worth;
    private final double[] ready;

    /** For each machine, when the first of its jobs is ready. */
    private final double[] soonest;

    private final int[][] inView;
    private final int[] inViewCount;
    private final int[] byUrgency;
    private final int[] rank;

    // For each machine: the ranks of the jobs that wait behind those in view, and a rank before which none does.
    private final BitSet[] behind;
    private final int[] firstBehind;

    private long steps;

    ShopDispatch(ShopTables tables, Urgencies urgencies, Style style) {
        this.tables = tables;
        this.style = style;
        schedule = new PartialSchedule(tables);
        due = urgencies.dues(style.lead());
        worth = urgencies.worths(style.foresight());
        ready = new double[tables.jobs];
        inView = new int[tables.machines][Math.min(tables.jobs, IN_VIEW)];
        inViewCount = new int[tables.machines];
        soonest = new double[tables.machines];
        Arrays.fill(soonest, NEVER);
        double scale = 10 * style.lookAhead() * tables.meanDuration;
        byUrgency = IntStream.range(0, tables.jobs)
                .boxed()
                .sorted(Comparator.comparingDouble(job -> due[job] / scale - worth[job]))
                .mapToInt(Integer::intValue)
                .toArray();
        rank = new int[tables.jobs];
        IntStream.range(0, tables.jobs).forEach(place -> rank[byUrgency[place]] = place);
        behind = Stream.generate(BitSet::new).limit(tables.machines).toArray(BitSet[]::new);
        firstBehind = new int[tables.machines];
        steps = 100L * tables.jobs;
    }

    /** Keeps the given jobs in front, on their machines. Null if some job then has no place. */
    @Nullable
    Draft complete(PartialSchedule front) {
        Arrays.stream(front.order, 0, front.size).forEach(job -> schedule.add(job, front.machine[job]));
        IntStream.range(0, tables.jobs)
                .filter(job -> !schedule.holds(job) && schedule.waitsFor[job] == 0)
                .forEach(this::offer);
        while (schedule.size < tables.jobs) {
            int job = mostUrgent(firstFree());
            if (job == NONE) {
                continue;
            }
            int on = bestMachine(job);
            if (on == NONE) {
                return null;
            }
            schedule.add(job, on);
            for (int later : tables.successors[job]) {
                if (schedule.waitsFor[later] == 0) {
                    offer(later);
                }
            }
        }
        return schedule.draft();
    }

    long steps() {
        return steps;
    }

    private void offer(int job) {
        ready[job] = tables.ready(job, schedule.ends);
        for (int on : tables.choices[job]) {
            behind[on].set(rank[job]);
            firstBehind[on] = Math.min(firstBehind[on], rank[job]);
            soonest[on] = Math.min(soonest[on], ready[job]);
        }
        steps += 10L * tables.choices[job].length;
    }

    private int firstFree() {
        int first = NONE;
        double earliest = NEVER;
        for (int on = 0; on < tables.machines; on++) {
            double time = Math.max(schedule.free(on), soonest[on]);
            if (time < earliest) {
                earliest = time;
                first = on;
            }
        }
        steps += tables.machines;
        return first;
    }

    /** {@link ShopTables#NONE} if others have taken the jobs for which it would have been first. */
    private int mostUrgent(int on) {
        double expected = Math.max(schedule.free(on), soonest[on]);
        refresh(on);
        double now = Math.max(schedule.free(on), soonest[on]);
        int best = NONE;
        double highest = Double.NEGATIVE_INFINITY;
        for (int index = 0; now <= expected && index < inViewCount[on]; index++) {
            int job = inView[on][index];
            double setUp = schedule.free(on) + tables.setup(job, on, schedule.last[on]);
            double end = Math.max(setUp, ready[job]) + tables.duration(job, on);
            double lost = end - now - tables.shortest(job);
            double urgency = worth[job]
                    - (Math.max(0, due[job] - end) / style.lookAhead() + lost / style.patience()) / tables.meanDuration;
            if (best == NONE || urgency > highest) {
                highest = urgency;
                best = job;
            }
        }
        steps += 4L * inViewCount[on];
        return best;
    }

    private void refresh(int on) {
        int[] jobs = inView[on];
        int count = 0;
        for (int index = 0; index < inViewCount[on]; index++) {
            jobs[count] = jobs[index];
            count += schedule.holds(jobs[index]) ? 0 : 1;
        }
        for (int next = behind[on].nextSetBit(firstBehind[on]);
                count < jobs.length && next >= 0;
                next = behind[on].nextSetBit(next)) {
            behind[on].clear(next);
            firstBehind[on] = next;
            jobs[count] = byUrgency[next];
            count += schedule.holds(jobs[count]) ? 0 : 1;
        }
        inViewCount[on] = count;
        soonest[on] = NEVER;
        for (int index = 0; index < count; index++) {
            soonest[on] = Math.min(soonest[on], ready[jobs[index]]);
        }
    }

    private int bestMachine(int job) {
        int best = NONE;
        double least = NEVER;
        for (int on : tables.choices[job]) {
            double used = tables.setup(job, on, schedule.last[on]) + tables.duration(job, on);
            double price = schedule.endOn(job, on) + style.thrift() * used;
            if (price < least) {
                least = price;
                best = on;
            }
        }
        return best;
    }
}
