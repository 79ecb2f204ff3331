package io.takt.core.shop.search;

import static io.takt.core.shop.search.ShopTables.NONE;

import java.util.Arrays;

/** Each machine's jobs as a linked list, with a record of the changes since the last commit, so that they can be undone. */
final class MachineLinks {
    static final int MOST_CHANGES = 64;

    final int[] machine;
    final int[] previous;
    final int[] next;
    final int[] first;

    /** The jobs that have a new machine, or follow another job than before. Some may be here twice. */
    final int[] relinked = new int[3 * MOST_CHANGES];

    int relinkedCount;

    private final int[] movedJobs = new int[MOST_CHANGES];
    private final int[] oldMachines = new int[MOST_CHANGES];
    private final int[] oldPrevious = new int[MOST_CHANGES];
    private int changes;

    MachineLinks(ShopTables tables) {
        machine = new int[tables.jobs];
        previous = new int[tables.jobs];
        next = new int[tables.jobs];
        first = new int[tables.machines];
    }

    void load(Draft start) {
        Arrays.fill(first, NONE);
        for (int place = start.order().length - 1; place >= 0; place--) {
            int job = start.order()[place];
            link(job, start.machine()[job], NONE);
        }
        commit();
    }

    /** The job after this one, or the first for {@link ShopTables#NONE}. */
    int after(int job, int on) {
        return job == NONE ? first[on] : next[job];
    }

    /** Puts a job right after another, or first. */
    void move(int job, int on, int behind) {
        if (behind == job || (on == machine[job] && behind == previous[job])) {
            return;
        }
        movedJobs[changes] = job;
        oldMachines[changes] = machine[job];
        oldPrevious[changes++] = previous[job];
        note(next[job]);
        unlink(job);
        link(job, on, behind);
        note(job);
        note(next[job]);
    }

    void commit() {
        changes = 0;
        relinkedCount = 0;
    }

    void undo() {
        while (changes > 0) {
            changes--;
            unlink(movedJobs[changes]);
            link(movedJobs[changes], oldMachines[changes], oldPrevious[changes]);
        }
        relinkedCount = 0;
    }

    private void note(int job) {
        if (job != NONE) {
            relinked[relinkedCount++] = job;
        }
    }

    private void unlink(int job) {
        join(previous[job], next[job], machine[job]);
    }

    private void link(int job, int on, int behind) {
        machine[job] = on;
        join(job, after(behind, on), on);
        join(behind, job, on);
    }

    private void join(int earlier, int later, int on) {
        if (earlier == NONE) {
            first[on] = later;
        } else {
            next[earlier] = later;
        }
        if (later != NONE) {
            previous[later] = earlier;
        }
    }
}
