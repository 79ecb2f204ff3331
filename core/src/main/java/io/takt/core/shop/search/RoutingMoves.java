package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NONE;

/** Moves for a shop with routings. Most take a job that holds up a costly one, and change its place or its machine. */
final class RoutingMoves implements Moves {
    private static final int STEPS_PER_COUNT = 2;
    private static final int TRIES_FOR_CRITICAL = 20;

    // Counts of jobs.
    private static final int FARTHEST = 4;
    private static final int FAMILY_REACH = 16;
    private static final int LONGEST_BATCH = 8;
    private static final int LONGEST_ROUTING = 24;

    // Percentages of the moves that get as far as each choice.
    private static final int ANY_JOB = 10;
    private static final int REPLAN = 30;
    private static final int FROM_FIRST_STEP = 40;
    private static final int FAR = 15;
    private static final int FAMILY = 30;
    private static final int ASSIGN = 40;
    private static final int SWAP = 40;
    private static final int WITH_ROUTING = 85;

    /** An order that is planned anew starts up to this many mean durations sooner or later. */
    private static final int LONGEST_SHIFT = 16;

    private static final double MEAN_HASTE = 0.6;

    private final ShopTables tables;
    private final ShopTiming timing;
    private final OrderPlacement placement;
    private final MachineLinks links;
    private final double[] ends;
    private int untidy;

    RoutingMoves(ShopTables tables) {
        this.tables = tables;
        timing = new ShopTiming(tables);
        placement = new OrderPlacement(tables, timing);
        links = timing.links;
        ends = timing.ends;
    }

    @Override
    public void load(Draft start) {
        timing.load(start);
    }

    @Override
    public double tryOne(Dice dice, double allowed) {
        int job = dice.percent(ANY_JOB) ? dice.below(tables.jobs) : critical(dice);
        if (dice.percent(REPLAN)) {
            replan(job, dice);
        } else if (dice.percent(FAR)) {
            shiftRouting(job, dice);
        } else if (tables.hasChangeovers && dice.percent(FAMILY)) {
            joinFamily(job, dice);
        } else if (tables.choices[job].length > 1 && dice.percent(ASSIGN)) {
            reassign(job, dice);
        } else if (dice.percent(50)) {
            advance(job, dice);
        } else if (links.previous[job] != NONE) {
            postpone(links.previous[job], dice);
        }
        double change = timing.settle(allowed);
        untidy += Double.isNaN(change) ? 1 : 20;
        if (untidy > 400 + tables.jobs) {
            untidy = 0;
            timing.tidy();
        }
        return change;
    }

    /** A job that waits for its machine, and whose delay costs something. */
    private int critical(Dice dice) {
        int job = dice.below(tables.jobs);
        for (int tries = 1; tries < TRIES_FOR_CRITICAL && !isCritical(job); tries++) {
            job = dice.below(tables.jobs);
        }
        return job;
    }

    private boolean isCritical(int job) {
        return timing.paths.pressure[job] > CriticalPaths.NO_PRESSURE
                && (timing.paths.cause[job] == links.previous[job] || tables.choices[job].length > 1);
    }

    private void advance(int job, Dice dice) {
        int behind = links.previous[job];
        for (int steps = dice.scaleFree(FARTHEST); steps > 0 && behind != NONE; steps--) {
            behind = links.previous[behind];
        }
        links.move(job, links.machine[job], behind);
        if (dice.percent(WITH_ROUTING)) {
            pullPredecessors(job, behind == NONE ? 0 : ends[behind]);
        }
    }

    private void postpone(int job, Dice dice) {
        int behind = job;
        for (int steps = dice.scaleFree(FARTHEST); steps > 0 && links.next[behind] != NONE; steps--) {
            behind = links.next[behind];
        }
        links.move(job, links.machine[job], behind);
        if (dice.percent(WITH_ROUTING)) {
            pushSuccessors(job, ends[behind]);
        }
    }

    /** Moves the steps before a job forward too, as far as they would keep it from starting at a time. */
    private void pullPredecessors(int job, double start) {
        int step = job;
        double due = start;
        for (int count = 0; count < LONGEST_ROUTING && tables.predecessors[step].length > 0; count++) {
            step = latest(tables.predecessors[step]);
            if (ends[step] <= due) {
                return;
            }
            due -= duration(step);
            int behind = links.previous[step];
            while (behind != NONE && ends[behind] - duration(behind) / 2 > due) {
                behind = links.previous[behind];
            }
            links.move(step, links.machine[step], behind);
        }
    }

    /** Moves the steps after a job back too, so that their machines do not stand waiting for it. */
    private void pushSuccessors(int job, double end) {
        int step = job;
        double ready = end;
        for (int count = 0; count < LONGEST_ROUTING && tables.successors[step].length > 0; count++) {
            step = tables.successors[step][0];
            if (ends[step] - duration(step) >= ready) {
                return;
            }
            int behind = step;
            while (links.next[behind] != NONE
                    && ends[links.next[behind]] - duration(links.next[behind]) / 2 - duration(step) < ready) {
                behind = links.next[behind];
            }
            links.move(step, links.machine[step], behind);
            ready += duration(step);
        }
    }

    /** Places a step, or the first of its order, and all that follow it anew. */
    private void replan(int job, Dice dice) {
        int step = job;
        if (dice.percent(FROM_FIRST_STEP)) {
            for (int count = 0; count < LONGEST_ROUTING && tables.predecessors[step].length > 0; count++) {
                step = latest(tables.predecessors[step]);
            }
        }
        double shift = dice.scaleFree(LONGEST_SHIFT) * tables.meanDuration * (dice.percent(50) ? 1 : -1);
        double haste = MEAN_HASTE * dice.exponential();
        double end =
                placement.place(step, Math.max(tables.ready(step, ends), ends[step] - duration(step) + shift), haste);
        for (int count = 0; count < LONGEST_ROUTING && tables.successors[step].length > 0; count++) {
            step = tables.successors[step][0];
            end = placement.place(step, Math.max(end, tables.release[step]), haste);
        }
    }

    /** Takes a job far in time, with the rest of its routing. */
    private void shiftRouting(int job, Dice dice) {
        int on = links.machine[job];
        int behind = job;
        boolean later = dice.percent(50);
        for (int steps = dice.scaleFree(Math.max(2, tables.jobs / tables.machines)); steps > 0; steps--) {
            int further = later ? links.next[behind] : links.previous[behind];
            if (further == NONE) {
                break;
            }
            behind = further;
        }
        moveWithRouting(job, on, later ? behind : links.previous[behind]);
    }

    private void moveWithRouting(int job, int on, int behind) {
        double free = behind == NONE ? 0 : ends[behind];
        links.move(job, on, behind);
        if (free < ends[job]) {
            pullPredecessors(job, free);
        } else {
            pushSuccessors(job, free);
        }
    }

    /** Puts a job, or its whole batch, beside another of its family on any of its machines. */
    private void joinFamily(int job, Dice dice) {
        int on = tables.choices[job][dice.below(tables.choices[job].length)];
        boolean later = dice.percent(50);
        int head = job;
        int size = 1;
        if (dice.percent(30)) {
            for (int count = 1; count < LONGEST_BATCH && sameFamily(links.previous[head], job); count++) {
                head = links.previous[head];
            }
            for (int tail = head; size < LONGEST_BATCH && sameFamily(links.next[tail], job); size++) {
                tail = links.next[tail];
            }
        }
        int kin = on == links.machine[job] ? job : near(job, on);
        while (on == links.machine[job] && sameFamily(kin, job)) {
            kin = later ? links.next[kin] : links.previous[kin];
        }
        for (int steps = 0; steps < FAMILY_REACH && kin != NONE && !sameFamily(kin, job); steps++) {
            kin = later ? links.next[kin] : links.previous[kin];
        }
        if (kin == NONE) {
            return;
        }
        int behind = dice.percent(50) ? kin : links.previous[kin];
        if (size == 1 && dice.percent(WITH_ROUTING)) {
            moveWithRouting(job, on, behind);
            return;
        }
        for (int moved = head; size > 0; size--) {
            int following = links.next[moved];
            links.move(moved, on, behind);
            behind = moved;
            moved = following;
        }
    }

    /** Takes a job to another machine at about the same time, perhaps in exchange for the job that is there. */
    private void reassign(int job, Dice dice) {
        int home = links.machine[job];
        int[] choices = tables.choices[job];
        int drawn = choices[dice.below(choices.length - 1)];
        int on = drawn == home ? choices[choices.length - 1] : drawn;
        int behind = near(job, on);
        for (int steps = dice.scaleFree(FARTHEST) - 1; steps > 0 && behind != NONE; steps--) {
            behind = links.previous[behind];
        }
        if (dice.percent(30) && links.after(behind, on) != NONE) {
            behind = links.after(behind, on);
        }
        int vacated = links.previous[job];
        int displaced = links.after(behind, on);
        links.move(job, on, behind);
        if (displaced != NONE && tables.duration(displaced, home) != ShopTables.NEVER && dice.percent(SWAP)) {
            links.move(displaced, home, vacated);
        }
    }

    /** The last job of a machine that ends before this job does. */
    private int near(int job, int on) {
        return timing.lastBefore(timing.place[job], on, job);
    }

    private boolean sameFamily(int other, int job) {
        return other != NONE && tables.family[other] == tables.family[job];
    }

    private int latest(int[] jobs) {
        int latest = jobs[0];
        for (int job : jobs) {
            latest = ends[job] > ends[latest] ? job : latest;
        }
        return latest;
    }

    private double duration(int job) {
        return tables.duration(job, links.machine[job]);
    }

    @Override
    public double cost() {
        return timing.cost;
    }

    @Override
    public Draft draft() {
        return new Draft(timing.order.clone(), links.machine.clone(), timing.cost);
    }

    @Override
    public long takeSteps() {
        long taken = STEPS_PER_COUNT * timing.steps;
        timing.steps = 0;
        return taken;
    }
}
