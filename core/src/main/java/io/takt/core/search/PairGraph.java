package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Paths that keep the {@link PairRule}. A node is a job at one time, and has an arc from each node that may come before
 * it. Nodes are added in order of time; the first and the last are idle.
 */
final class PairGraph implements Paths {
    private static final int FIRST_CAPACITY = 1024;

    private static final int NO_JOB = -1;

    private final int idle;
    private int[] job = new int[FIRST_CAPACITY];
    private double[] cost = new double[FIRST_CAPACITY];

    /** The shortest path up to and with each node, at the values last used. */
    private double[] reached = new double[FIRST_CAPACITY];

    /** A node's arcs run from {@code arcsEnd[node - 1]} to {@code arcsEnd[node]}. */
    private int[] arcsEnd = new int[FIRST_CAPACITY];

    private int[] source = new int[FIRST_CAPACITY];
    // For each node: the job before it on its shortest path, and the shortest path with another job there.
    private int[] jobBefore = new int[0];
    private double[] without = new double[0];

    private int nodes = 1;
    private int arcs;
    private double shortestArc = Double.POSITIVE_INFINITY;

    PairGraph(int idle) {
        this.idle = idle;
        job[0] = idle;
    }

    int arcs() {
        return arcs;
    }

    int job(int node) {
        return job[node];
    }

    double cost(int node) {
        return cost[node];
    }

    double reached(int node) {
        return reached[node];
    }

    /** Adds an arc into the node that comes next. */
    void addArc(int from) {
        if (arcs == source.length) {
            source = Arrays.copyOf(source, 2 * arcs);
        }
        source[arcs++] = from;
        shortestArc = reached[from] < shortestArc ? reached[from] : shortestArc;
    }

    /** Returns the new node, or -1 if no arc leads to it. */
    int addNode(int itsJob, double itsCost, double[] value) {
        if (arcs == arcsEnd[nodes - 1]) {
            return -1;
        }
        if (nodes == job.length) {
            job = Arrays.copyOf(job, 2 * nodes);
            cost = Arrays.copyOf(cost, 2 * nodes);
            reached = Arrays.copyOf(reached, 2 * nodes);
            arcsEnd = Arrays.copyOf(arcsEnd, 2 * nodes);
        }
        job[nodes] = itsJob;
        cost[nodes] = itsCost;
        reached[nodes] = shortestArc + net(nodes, value);
        arcsEnd[nodes] = arcs;
        shortestArc = Double.POSITIVE_INFINITY;
        return nodes++;
    }

    private double net(int node, double[] value) {
        return job[node] == idle ? cost[node] : cost[node] - value[job[node]];
    }

    /** Its paths also never run a job again next but one. Returns infinity if there is no such path. */
    @Override
    public double solve(double[] value, int[] runs, Budget budget) {
        if (without.length < nodes) {
            without = new double[nodes];
            jobBefore = new int[nodes];
            jobBefore[0] = NO_JOB;
        }
        for (int node = 1, arc = 0; node < nodes; node++) {
            int own = job[node];
            double least = Double.POSITIVE_INFINITY;
            double second = least;
            int leader = NO_JOB;
            for (int end = arcsEnd[node]; arc < end; arc++) {
                int from = source[arc];
                double through = jobBefore[from] == own ? without[from] : reached[from];
                if (through < least) {
                    second = job[from] == leader ? second : least;
                    least = through;
                    leader = job[from];
                } else if (through < second && job[from] != leader) {
                    second = through;
                }
            }
            double net = net(node, value);
            reached[node] = least + net;
            without[node] = second + net;
            jobBefore[node] = own == idle || leader == idle ? NO_JOB : leader;
        }
        budget.spend(arcs + 4L * nodes);
        Arrays.fill(runs, 0);
        for (int each : shortestPath()) {
            runs[each]++;
        }
        return reached[nodes - 1];
    }

    /** Its jobs in order, at the values last solved for. */
    int[] shortestPath() {
        IntStream.Builder backwards = IntStream.builder();
        int barred = NO_JOB;
        for (int node = nodes - 1; node > 0; ) {
            int own = job[node];
            if (own != idle) {
                backwards.add(own);
            }
            int before = source[arcsEnd[node - 1]];
            double least = Double.POSITIVE_INFINITY;
            for (int arc = arcsEnd[node - 1]; arc < arcsEnd[node]; arc++) {
                int from = source[arc];
                double through = jobBefore[from] == own ? without[from] : reached[from];
                if (through < least && job[from] != barred) {
                    least = through;
                    before = from;
                }
            }
            barred = jobBefore[before] == own ? own : NO_JOB;
            node = before;
        }
        return Orders.reversed(backwards.build().toArray());
    }

    /** How many nodes each job has. */
    int[] nodesByJob() {
        int[] counts = new int[idle + 1];
        for (int node = 0; node < nodes; node++) {
            counts[job[node]]++;
        }
        return counts;
    }

    /**
     * Keeps the paths that are shorter than the limit and run each of a few jobs exactly once. A node gets a copy for each
     * set of those jobs that may have run by then. Returns null if no path is left, and this graph if the budget ends first.
     */
    @Nullable
    PairGraph restricted(int[] once, double[] value, double limit, Budget budget) {
        if (budget.remaining() == 0) {
            return this;
        }
        double[] toGo = toGo(value);
        int[] bitOfJob = new int[idle + 1];
        for (int index = 0; index < once.length; index++) {
            bitOfJob[once[index]] = 1 << index;
        }
        int sets = 1 << once.length;
        int[] copy = new int[nodes * sets];
        Arrays.fill(copy, 1, copy.length, -1);
        PairGraph kept = new PairGraph(idle);
        for (int node = 1; node < nodes; node++) {
            int bit = bitOfJob[job[node]];
            double room = limit - toGo[node] - net(node, value);
            for (int set = node == nodes - 1 ? sets - 1 : bit; set < sets; set = (set + 1) | bit) {
                for (int arc = arcsEnd[node - 1]; arc < arcsEnd[node]; arc++) {
                    int from = copy[source[arc] * sets + (set ^ bit)];
                    if (from >= 0 && kept.reached[from] < room) {
                        kept.addArc(from);
                    }
                }
                copy[node * sets + set] = kept.addNode(job[node], cost[node], value);
            }
            if (!budget.spend((sets + 1L) * (arcsEnd[node] - arcsEnd[node - 1] + 2L))) {
                return this;
            }
        }
        return copy[copy.length - 1] < 0 ? null : kept;
    }

    private double[] toGo(double[] value) {
        double[] toGo = new double[nodes];
        Arrays.fill(toGo, 0, nodes - 1, Double.POSITIVE_INFINITY);
        for (int node = nodes - 1; node > 0; node--) {
            double through = toGo[node] + net(node, value);
            for (int arc = arcsEnd[node - 1]; arc < arcsEnd[node]; arc++) {
                int from = source[arc];
                toGo[from] = through < toGo[from] ? through : toGo[from];
            }
        }
        return toGo;
    }
}
