package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.Job;
import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A shop's movable jobs as arrays, with the machines as the fixed jobs leave them. Times are epoch milliseconds. */
final class Steps {
    static final int NONE = -1;

    final List<OpenJob> jobs;
    final int size;
    final long zero;
    final MachineHours[] machines;
    final long[] free;
    final SetupTimes setups;
    /** Each job's machines. A job's choice is an index into its own row, here and in {@link #workMs}. */
    final int[][] choices;

    final long[][] workMs;
    /** The earliest start. For a job that is pinned to a time, it is the only one. */
    final long[] ready;

    final boolean[] pinned;
    final boolean[] unbroken;
    final int[][] predecessors;
    final int[][] successors;
    /** With times in the policy's units after zero. */
    final Job[] priced;

    final boolean hasChangeovers;

    final Timings timings;

    private final Map<String, Integer> indexes;
    private final double unitMs;
    private final Map<String, Integer> machineIndexes;

    Steps(ShopState shop, Policy policy, FixedJobs fixed, List<OpenJob> jobs) {
        this.jobs = jobs;
        size = jobs.size();
        zero = fixed.hours.now;
        unitMs = (double) policy.weightUnit().toMillis();
        List<String> names =
                shop.machines().stream().map(machine -> machine.name).toList();
        machines = names.stream().map(fixed.hours::of).toArray(MachineHours[]::new);
        free = names.stream().mapToLong(fixed.front::free).toArray();
        setups = new SetupTimes(jobs, machines, fixed.front);
        hasChangeovers = Arrays.stream(machines).anyMatch(machine -> machine.table.pairs() > 0);
        indexes = indexes(jobs.stream().map(OpenJob::id).toList());
        machineIndexes = indexes(names);
        choices = new int[size][];
        workMs = new long[size][];
        ready = new long[size];
        pinned = new boolean[size];
        unbroken = new boolean[size];
        predecessors = new int[size][];
        priced = new Job[size];

        Instant from = Instant.ofEpochMilli(zero);
        for (int index = 0; index < size; index++) {
            OpenJob job = jobs.get(index);
            readChoices(index, fixed.hours.choices(job));
            pinned[index] = job.pinnedStart() != null;
            ready[index] = pinned[index]
                    ? requireNonNull(fixed.timed.whole().placeOf(job.id())).start()
                    : fixed.front.ready(job);
            unbroken[index] = job.isUnbroken();
            predecessors[index] = movable(job.after());
            priced[index] = shop.asJob(job, from, policy.weightUnit());
        }
        successors = new int[size][];
        Arrays.setAll(
                successors, index -> movable(shop.followers.of(jobs.get(index).id())));
        timings = new Timings(this);
    }

    int indexOf(String job) {
        return indexes.getOrDefault(job, NONE);
    }

    /** {@link #NONE} if that machine cannot do the job. */
    int choiceOf(int job, String machine) {
        return choiceOf(job, machineIndexes.getOrDefault(machine, NONE));
    }

    int choiceOf(int job, int on) {
        for (int choice = 0; choice < choices[job].length; choice++) {
            if (choices[job][choice] == on) {
                return choice;
            }
        }
        return NONE;
    }

    double units(long time) {
        return (time - zero) / unitMs;
    }

    double cost(int job, long end) {
        return priced[job].cost().at(units(end));
    }

    private void readChoices(int job, Map<String, Long> given) {
        choices[job] = new int[given.size()];
        workMs[job] = new long[given.size()];
        int choice = 0;
        for (Map.Entry<String, Long> on : given.entrySet()) {
            choices[job][choice] = requireNonNull(machineIndexes.get(on.getKey()));
            workMs[job][choice++] = on.getValue();
        }
    }

    private int[] movable(Collection<String> ids) {
        int[] found = new int[ids.size()];
        int count = 0;
        for (String id : ids) {
            found[count] = indexOf(id);
            count += found[count] == NONE ? 0 : 1;
        }
        return count == found.length ? found : Arrays.copyOf(found, count);
    }

    private static Map<String, Integer> indexes(List<String> names) {
        Map<String, Integer> indexes = new HashMap<>(2 * names.size());
        names.forEach(name -> indexes.put(name, indexes.size()));
        return indexes;
    }
}
