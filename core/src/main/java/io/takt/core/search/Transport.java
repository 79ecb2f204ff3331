package io.takt.core.search;

import io.takt.core.internal.Budget;
import java.util.Arrays;

/**
 * The preemptive relaxation: work flows from jobs into equal buckets of time, at the least cost. Its duals are smooth
 * prices of machine time. Solved by the network simplex method, from the basis that a schedule gives.
 *
 * <p>Nodes below {@code buckets} are buckets; the rest are sources, which are jobs and the schedule's idle gaps. Most
 * sources are leaves of the basis tree, so only the buckets' prices are kept, and a pivot costs O(buckets).
 */
final class Transport {
    private static final int IDLE = -1;
    private static final int ROOT = 0;
    private static final int MAX_SWEEPS = 200;

    /** Some spare time fixes the last price at zero; an odd amount keeps jobs from ending on bucket edges. */
    private static final double SPARE_BUCKETS = 0.0137;

    private final Problem problem;
    private final int buckets;
    private final double width;
    private final int[] jobOf;
    private final double[][] unitCost;
    private final int[] parent;
    private final double[] flow;
    private final double[] price;
    private final int[] visited;
    private final int[] path;
    private final int[] bucketAbove;
    private final double[] priceStep;
    private int nodes;
    private int visit;
    private int filling;

    Transport(Problem problem, int[] order, int buckets) {
        this.problem = problem;
        this.buckets = buckets;
        width = problem.earliestEnd / (buckets - SPARE_BUCKETS);
        int capacity = buckets + 2 * problem.size + 1;
        jobOf = new int[capacity];
        unitCost = new double[capacity][];
        parent = new int[capacity];
        flow = new double[capacity];
        visited = new int[capacity];
        price = new double[buckets];
        path = new int[buckets];
        bucketAbove = new int[buckets];
        priceStep = new double[buckets];
        nodes = buckets;
        parent[ROOT] = -1;
        double[] free = new double[buckets];
        double time = 0;
        for (int job : Orders.withoutWaiting(problem, order)) {
            double start = problem.start(job, time);
            if (start > time) {
                addSource(IDLE, free, time, start);
            }
            time = start + problem.duration[job];
            addSource(job, unitCosts(job), start, time);
        }
        addSource(IDLE, free, time, buckets * width);
        updatePrices();
    }

    /** The cost of each unit of the job's work, were the job centred in each bucket. */
    private double[] unitCosts(int job) {
        double duration = problem.duration[job];
        double earliest = problem.release[job] + duration;
        double[] costs = new double[buckets];
        int first = bucketOf(problem.release[job]);
        Arrays.fill(costs, 0, first, Double.POSITIVE_INFINITY);
        for (int bucket = first; bucket < buckets; bucket++) {
            double end = (bucket + 0.5) * width + duration / 2;
            costs[bucket] = problem.cost(job, end > earliest ? end : earliest) / duration;
        }
        return costs;
    }

    private int bucketOf(double time) {
        return Math.min(buckets - 1, (int) (time / width));
    }

    /** Hangs the source below the bucket where it starts, and each bucket that it runs into below the source. */
    private void addSource(int job, double[] costs, double start, double end) {
        int source = nodes++;
        jobOf[source] = job;
        unitCost[source] = costs;
        parent[source] = filling;
        flow[source] = Math.max(0, Math.min(end, (filling + 1) * width) - start);
        while (filling < bucketOf(end)) {
            filling++;
            attach(filling, source, Math.max(0, Math.min(width, end - filling * width)));
            noteParents(filling);
        }
    }

    /** Pivots until no source would rather be in another bucket, or the budget ends. */
    void solve(Budget budget) {
        budget.spend(3L * problem.size * buckets * problem.effort);
        boolean improved = true;
        for (int sweep = 0; improved && sweep < MAX_SWEEPS; sweep++) {
            improved = false;
            for (int source = buckets; source < nodes && budget.spend(buckets / 2); source++) {
                int better = betterBucket(source);
                if (better >= 0) {
                    pivot(source, better);
                    updatePrices();
                    budget.spend(6L * buckets);
                    improved = true;
                }
            }
        }
    }

    private int betterBucket(int source) {
        double[] costs = unitCost[source];
        int home = parent[source];
        double best = costs[home] + price[home] - 1e-9 * (Math.abs(costs[home]) + Math.abs(price[home]));
        int better = -1;
        for (int bucket = 0; bucket < buckets; bucket++) {
            double total = costs[bucket] + price[bucket];
            if (total < best) {
                best = total;
                better = bucket;
            }
        }
        return better >= 0 && parent[better] == source ? -1 : better;
    }

    /** Sends flow from the source to the bucket, and back round the tree, until an arc empties and leaves the basis. */
    private void pivot(int source, int bucket) {
        visit++;
        for (int node = source; node >= 0; node = parent[node]) {
            visited[node] = visit;
        }
        int apex = bucket;
        while (visited[apex] != visit) {
            apex = parent[apex];
        }
        int fromSource = emptiest(source, apex, true);
        int fromBucket = emptiest(bucket, apex, false);
        boolean onSourceSide = fromBucket < 0 || (fromSource >= 0 && flow[fromSource] < flow[fromBucket]);
        int leaving = onSourceSide ? fromSource : fromBucket;
        double amount = flow[leaving];
        for (int node = source; node != apex; node = parent[node]) {
            flow[node] += node >= buckets ? -amount : amount;
        }
        for (int node = bucket; node != apex; node = parent[node]) {
            flow[node] += node < buckets ? -amount : amount;
        }
        rehang(onSourceSide ? source : bucket, onSourceSide ? bucket : source, amount, leaving);
    }

    /** Of the sources (or the buckets) on the way up, the one with the least flow to its parent. */
    private int emptiest(int from, int apex, boolean sources) {
        int emptiest = -1;
        for (int node = from; node != apex; node = parent[node]) {
            if ((node >= buckets) == sources && (emptiest < 0 || flow[node] < flow[emptiest])) {
                emptiest = node;
            }
        }
        return emptiest;
    }

    /** Reverses the arcs from {@code first} up to {@code last}, and hangs {@code first} below a new parent. */
    private void rehang(int first, int newParent, double newFlow, int last) {
        int node = first;
        int above = newParent;
        double carried = newFlow;
        while (true) {
            int next = parent[node];
            double nextFlow = flow[node];
            attach(node, above, carried);
            if (node == last) {
                return;
            }
            above = node;
            carried = nextFlow;
            node = next;
        }
    }

    private void attach(int node, int above, double amount) {
        parent[node] = above;
        flow[node] = amount;
        if (node < buckets) {
            bucketAbove[node] = -1;
        }
    }

    private void noteParents(int bucket) {
        int source = parent[bucket];
        bucketAbove[bucket] = parent[source];
        priceStep[bucket] = unitCost[source][parent[source]] - unitCost[source][bucket];
    }

    private void updatePrices() {
        visited[ROOT] = ++visit;
        for (int bucket = 1; bucket < buckets; bucket++) {
            int depth = 0;
            for (int node = bucket; visited[node] != visit; node = bucketAbove[node]) {
                if (bucketAbove[node] != parent[parent[node]]) {
                    noteParents(node);
                }
                visited[node] = visit;
                path[depth++] = node;
            }
            while (depth > 0) {
                int node = path[--depth];
                price[node] = price[bucketAbove[node]] + priceStep[node];
            }
        }
    }

    /** The jobs by the mean time of their work; within a bucket, the one whose cost rises faster goes first. */
    int[] order() {
        double[] mean = new double[nodes];
        for (int node = 1; node < nodes; node++) {
            boolean isSource = node >= buckets;
            mean[isSource ? node : parent[node]] += flow[node] * (isSource ? parent[node] : node);
        }
        double[] bucketOfJob = new double[problem.size];
        double[] calm = new double[problem.size];
        for (int source = buckets; source < nodes; source++) {
            int job = jobOf[source];
            if (job != IDLE) {
                double duration = problem.duration[job];
                bucketOfJob[job] = mean[source] / duration;
                double end = Math.max(bucketOfJob[job] * width, problem.release[job]) + duration;
                calm[job] = (problem.cost(job, end) - problem.cost(job, end + width)) / duration;
            }
        }
        int[] byUrgency = Orders.byKey(calm);
        for (int rank = 0; rank < problem.size; rank++) {
            bucketOfJob[byUrgency[rank]] += 1e-3 * rank / problem.size;
        }
        return Orders.withoutWaiting(problem, Orders.byKey(bucketOfJob));
    }

    /** The buckets' prices, joined by straight lines and summed up along the grid. */
    PriceCurve curve(Grid grid) {
        double lowest = Arrays.stream(price).min().orElse(0);
        double[] paid = new double[grid.cells() + 1];
        for (int cell = 0; cell < grid.cells(); cell++) {
            double position = (cell + 0.5) * grid.step() / width - 0.5;
            int left = Math.max(0, Math.min(buckets - 2, (int) position));
            double rate = price[left] + (price[left + 1] - price[left]) * (position - left) - lowest;
            paid[cell + 1] = paid[cell] + (rate > 0 && position < buckets ? rate * grid.step() : 0);
        }
        return new PriceCurve(grid, paid);
    }
}
