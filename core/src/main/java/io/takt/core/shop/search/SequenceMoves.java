package io.takt.core.shop.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Moves for a shop without routings, whose machines can be priced apart. Each exchanges two stretches of jobs, on one
 * machine or on two. One stretch may be empty, and both may run to the end of their machines.
 */
final class SequenceMoves implements Moves {
    private static final int STEPS_TO_ESTIMATE = 40;

    // The most jobs in a stretch. Without changeovers, there is little reason for jobs to move together.
    private static final int LONGEST_BATCH = 24;
    private static final int LONGEST_PLAIN = 2;
    /** A move that adds much more than this many mean changeovers is seldom priced. */
    private static final double TOLERANCE = 2.5;

    // Percentages of the moves that get as far as each choice.
    private static final int QUICK = 40;
    private static final int WHOLE_BATCH = 50;
    private static final int BETWEEN_BATCHES = 50;
    private static final int OWN = 30;
    private static final int SWAP_WITHIN = 45;
    private static final int FAR = 20;
    private static final int TAIL = 10;
    private static final int SWAP_BETWEEN = 60;
    private static final int SAME_SPAN = 10;

    private final ShopTables tables;
    private final MachineSequence[] sequences;
    private final int[] machineOf;
    private final int[] placeOf;
    private final Splice one;
    private final Splice other;
    private final int longest;
    private final QuickChangeovers quick;
    private double tolerance;
    private double cost;
    private long steps;

    SequenceMoves(ShopTables tables) {
        this.tables = tables;
        sequences = IntStream.range(0, tables.machines)
                .mapToObj(on -> new MachineSequence(tables, on))
                .toArray(MachineSequence[]::new);
        machineOf = new int[tables.jobs];
        placeOf = new int[tables.jobs];
        one = new Splice(tables, sequences[0]);
        other = new Splice(tables, sequences[0]);
        quick = new QuickChangeovers(tables);
        longest = tables.hasChangeovers ? LONGEST_BATCH : LONGEST_PLAIN;
    }

    @Override
    public void load(Draft start) {
        int[] sizes = new int[tables.machines];
        for (int job : start.order()) {
            machineOf[job] = start.machine()[job];
            placeOf[job] = sizes[machineOf[job]]++;
        }
        int[][] jobs = Arrays.stream(sizes).mapToObj(int[]::new).toArray(int[][]::new);
        Arrays.stream(start.order()).forEach(job -> jobs[machineOf[job]][placeOf[job]] = job);
        Arrays.stream(sequences)
                .forEach(sequence -> sequence.replace(0, jobs[sequence.machine], sizes[sequence.machine]));
        double changingOver = Arrays.stream(sequences)
                .flatMapToDouble(sequence -> Arrays.stream(sequence.setups, 0, sequence.size))
                .sum();
        tolerance = TOLERANCE * changingOver / tables.jobs;
        cost = total();
    }

    @Override
    public double tryOne(Dice dice, double allowed) {
        steps += STEPS_TO_ESTIMATE;
        int job = dice.below(tables.jobs);
        MachineSequence home = sequences[machineOf[job]];
        if (tables.hasChangeovers && dice.percent(QUICK)) {
            return followQuickly(job, home, dice, allowed);
        }
        int[] choices = tables.choices[job];
        if (choices.length > 1 && !dice.percent(OWN)) {
            boolean allAlike = tables.shortest(job) == tables.duration(job, choices[choices.length - 1]);
            int on = choices[allAlike ? dice.below(choices.length) : dice.scaleFree(choices.length) - 1];
            if (on != home.machine) {
                drawBetween(home, placeOf[job], sequences[on], dice);
                return attempt(true, allowed);
            }
        }
        return drawWithin(home, placeOf[job], dice) ? attempt(false, allowed) : REJECTED;
    }

    /** Moves the stretch that a job begins behind a job from which it changes over quickly. */
    private double followQuickly(int job, MachineSequence home, Dice dice, double allowed) {
        int leader = quick.before(job, dice);
        MachineSequence away = sequences[machineOf[leader]];
        int from = placeOf[job];
        int there = placeOf[leader] + 1;
        if (tables.families < tables.jobs && dice.percent(WHOLE_BATCH)) {
            from = home.batchStart(from);
        }
        if (tables.families < tables.jobs && dice.percent(BETWEEN_BATCHES)) {
            there = away.batchEnd(there - 1);
        }
        if (away == home && (there == from || there == from + 1)) {
            return REJECTED;
        }
        int room = (away == home && there > from ? there - 1 : home.size) - from;
        int on = away.machine;
        int follower = there < away.size ? away.jobs[there] : ShopTables.NONE;
        double[] closing = tables.setupsAfter(home.jobBefore(from), home.machine);
        double spare = tolerance * dice.exponential()
                + home.setups[from]
                + (there < away.size ? away.setups[there] : 0)
                - tables.setup(job, on, away.jobs[there - 1]);
        int last = from + Math.min(room, longest);
        steps += last - from;
        for (int to = from + 1; to <= last; to++) {
            double added = to < home.size ? closing[tables.family[home.jobs[to]]] - home.setups[to] : 0;
            if (added <= spare
                    && (follower == ShopTables.NONE
                            || added + tables.setup(follower, on, home.jobs[to - 1]) <= spare)) {
                steps += STEPS_TO_ESTIMATE / 2;
                double change = moveStretch(home, from, to, away, there, allowed);
                if (!Double.isNaN(change)) {
                    return change;
                }
            }
        }
        return REJECTED;
    }

    private double moveStretch(
            MachineSequence home, int from, int to, MachineSequence away, int there, double allowed) {
        if (away != home) {
            one.keep(home, from).then(home, to, home.size);
            other.keep(away, there).then(home, from, to).then(away, there, away.size);
        } else if (there < from) {
            one.keep(home, there).then(home, from, to).then(home, there, from).then(home, to, home.size);
        } else {
            one.keep(home, from).then(home, to, there).then(home, from, to).then(home, there, home.size);
        }
        return attempt(away != home, allowed);
    }

    /** Swaps two stretches, with or without jobs between them. */
    private boolean drawWithin(MachineSequence home, int place, Dice dice) {
        int moved = dice.scaleFree(longest);
        int passed = dice.scaleFree(home.size);
        int swapped = dice.percent(SWAP_WITHIN) ? dice.scaleFree(longest) : 0;
        boolean forward = dice.percent(50);
        int from = forward ? place : place + 1 - moved - passed - swapped;
        int middle = from + (forward ? moved : swapped);
        int last = middle + passed;
        int to = last + (forward ? swapped : moved);
        if (from < 0 || to > home.size) {
            return false;
        }
        one.keep(home, from)
                .then(home, last, to)
                .then(home, middle, last)
                .then(home, from, middle)
                .then(home, to, home.size);
        return true;
    }

    private void drawBetween(MachineSequence home, int from, MachineSequence away, Dice dice) {
        int near = away.placeAt(home.freeAt(from)) + dice.below(2);
        if (dice.percent(FAR)) {
            near += dice.scaleFree(away.size + 1) * (dice.percent(50) ? 1 : -1);
        }
        int there = Math.max(0, Math.min(away.size, near));
        int to = home.size;
        int until = away.size;
        if (tables.alike[home.machine] != tables.alike[away.machine] || !dice.percent(TAIL)) {
            to = Math.min(to, from + dice.scaleFree(longest));
            until = Math.min(until, there + (dice.percent(SWAP_BETWEEN) ? dice.scaleFree(longest) : 0));
            if (tables.alike[home.machine] == tables.alike[away.machine] && dice.percent(SAME_SPAN)) {
                to = Math.min(home.size, from + dice.scaleFree(home.size));
                until = Math.max(there, Math.min(away.size, away.placeAt(home.freeAt(to)) + dice.below(2)));
            }
        }
        one.keep(home, from).then(away, there, until).then(home, to, home.size);
        other.keep(away, there).then(home, from, to).then(away, until, away.size);
    }

    private double attempt(boolean both, double allowed) {
        if (!tables.hasCalendars && one.leastChange() + (both ? other.leastChange() : 0) > allowed) {
            return REJECTED;
        }
        double change = one.change() + (both ? other.change() : 0);
        int moved = one.count + (both ? other.count : 0);
        steps += 2L * moved;
        if (change > allowed) {
            return REJECTED;
        }
        one.apply(machineOf, placeOf);
        if (both) {
            other.apply(machineOf, placeOf);
        }
        steps += 6L * moved;
        cost = total();
        return change;
    }

    private double total() {
        double total = 0;
        for (MachineSequence sequence : sequences) {
            total += sequence.cost();
        }
        return total;
    }

    @Override
    public double cost() {
        return cost;
    }

    @Override
    public Draft draft() {
        int[] order = new int[tables.jobs];
        int count = 0;
        for (MachineSequence sequence : sequences) {
            System.arraycopy(sequence.jobs, 0, order, count, sequence.size);
            count += sequence.size;
        }
        return new Draft(order, machineOf.clone(), cost);
    }

    @Override
    public long takeSteps() {
        long taken = steps;
        steps = 0;
        return taken;
    }
}
