package io.takt.core.shop;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Jobs and the machines that they share, all free from time 0. Any one time unit will do. Immutable. */
public final class Shop {
    public static final int MAX_MACHINES = 1000;
    public static final int MAX_FAMILIES = 3000;
    public static final int MAX_PREDECESSORS = 1000;

    /** The most for jobs times machines, and for the cells of all changeover tables, each families squared. */
    public static final int MAX_TABLE_CELLS = 20_000_000;

    private final List<ShopJob> jobs;
    private final List<ShopMachine> machines;
    private final Changeovers changeovers;
    private final Map<String, Integer> jobIndexes = new HashMap<>();
    private final Map<String, Integer> machineIndexes = new HashMap<>();
    private final Routings routings;

    private Shop(List<ShopJob> jobs, List<ShopMachine> described, Changeovers changeovers) {
        this.jobs = List.copyOf(jobs);
        this.changeovers = changeovers;
        List<ShopMachine> all = new ArrayList<>(described);
        for (ShopMachine machine : described) {
            if (machineIndexes.putIfAbsent(machine.name(), machineIndexes.size()) != null) {
                throw new InvalidInputException("machine " + machine.name() + " is described twice; keep one");
            }
        }
        for (ShopJob job : this.jobs) {
            if (jobIndexes.putIfAbsent(job.id(), jobIndexes.size()) != null) {
                throw new InvalidInputException("id " + job.id() + " is used twice; give each job its own");
            }
            for (String machine : job.durations().keySet()) {
                if (machineIndexes.putIfAbsent(machine, all.size()) == null) {
                    all.add(ShopMachine.named(machine));
                }
            }
        }
        machines = List.copyOf(all);
        ShopChecks.limits(this);
        routings = new Routings(this.jobs, jobIndexes);
        ShopChecks.jobs(this);
    }

    /** A shop of the machines that these jobs name, which never stop and need no changeovers. */
    public static Shop of(ShopJob... jobs) {
        return of(List.of(jobs), List.of(), Changeovers.NONE);
    }

    /**
     * Refuses, by name, a repeated id, an unknown predecessor, a circle, and a job that no machine can do.
     *
     * @param machines those that have a calendar, a table or a last family; the jobs may name others too
     */
    public static Shop of(List<ShopJob> jobs, List<ShopMachine> machines, Changeovers changeovers) {
        return new Shop(jobs, machines, changeovers);
    }

    public Shop withMachines(ShopMachine... described) {
        return new Shop(jobs, List.of(described), changeovers);
    }

    public Shop withChangeovers(Changeovers table) {
        return new Shop(jobs, machines, table);
    }

    public List<ShopJob> jobs() {
        return jobs;
    }

    /** Those that were described, then the others as the jobs first name them. */
    public List<ShopMachine> machines() {
        return machines;
    }

    /** The machine's own table, or else the shop's. */
    public Changeovers changeoversOf(ShopMachine machine) {
        return requireNonNullElse(machine.changeovers(), changeovers);
    }

    /** The job's place in {@link #jobs}, or -1. */
    public int indexOfJob(String id) {
        return jobIndexes.getOrDefault(id, -1);
    }

    /** The machine's place in {@link #machines}, or -1. */
    public int indexOfMachine(String name) {
        return machineIndexes.getOrDefault(name, -1);
    }

    /** The indexes of the jobs that this one waits for. A running job waits for none. */
    public int[] predecessors(int job) {
        return routings.predecessors[job].clone();
    }

    /** The jobs' indexes as listed, but with each after its predecessors. */
    public int[] routingOrder() {
        return routings.order.clone();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Shop shop
                && jobs.equals(shop.jobs)
                && machines.equals(shop.machines)
                && changeovers.equals(shop.changeovers);
    }

    @Override
    public int hashCode() {
        return Objects.hash(jobs, machines, changeovers);
    }

    @Override
    public String toString() {
        return "Shop" + jobs;
    }
}
