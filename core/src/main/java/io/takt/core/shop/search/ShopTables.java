package io.takt.core.shop.search;

import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A shop as primitive arrays, with the one rule by which the search times a job. Shared by all threads, and never changed. */
final class ShopTables {
    static final int NONE = -1;
    static final double NEVER = Double.POSITIVE_INFINITY;

    /** Sums of decimal durations round, and that must not miss a pin. It is well inside the verifier's tolerance. */
    private static final double PIN_TOLERANCE = 1e-13;

    final Shop shop;
    final int jobs;
    final int machines;
    final JobCosts costs;
    final double[] release;

    /** Each job's machines, fastest first. */
    final int[][] choices;

    final int[][] predecessors;
    final int[][] successors;
    final int[] routingOrder;

    /** Zero for no family, and wherever there are no changeovers. */
    final int[] family;

    final int families;

    final boolean hasRoutings;
    final boolean hasChangeovers;
    final boolean hasCalendars;
    final boolean hasPins;

    /** Only foresight puts a price on a changeover itself. */
    final boolean pricesChangeovers;

    /** For each machine, the first that has the same durations, table and calendar. */
    final int[] alike;

    /** The earliest that each job can end, were it alone with its predecessors. */
    final double[] earliestEnd;

    final double meanDuration;

    private final ShopMachine[] machine;
    private final double[] durations;
    private final double[][][] setups;
    private final double[][] firstSetups;
    private final Pin[] pin;
    private final boolean[] unbroken;
    private final boolean plain;

    ShopTables(Shop shop) {
        this.shop = shop;
        List<ShopJob> all = shop.jobs();
        jobs = all.size();
        machine = shop.machines().toArray(ShopMachine[]::new);
        machines = machine.length;
        release = all.stream().mapToDouble(ShopJob::earliestStart).toArray();
        pin = all.stream().map(ShopJob::pin).toArray(Pin[]::new);
        unbroken = new boolean[jobs];
        durations = new double[jobs * machines];
        Arrays.fill(durations, NEVER);
        choices = new int[jobs][];
        predecessors = new int[jobs][];
        for (int job = 0; job < jobs; job++) {
            unbroken[job] = all.get(job).unbroken() && !all.get(job).isRunning();
            choices[job] = readChoices(job);
            predecessors[job] = shop.predecessors(job);
        }
        successors = reversed(predecessors);
        routingOrder = shop.routingOrder();

        hasChangeovers = all.stream().anyMatch(job -> job.family() != null)
                && Arrays.stream(machine)
                        .anyMatch(each -> !shop.changeoversOf(each).times().isEmpty());
        List<String> names = all.stream()
                .map(ShopJob::family)
                .filter(name -> hasChangeovers && name != null)
                .distinct()
                .sorted()
                .toList();
        families = names.size() + 1;
        family = all.stream()
                .mapToInt(job ->
                        hasChangeovers && job.family() != null ? Collections.binarySearch(names, job.family()) + 1 : 0)
                .toArray();
        IdentityHashMap<Changeovers, double[][]> matrices = new IdentityHashMap<>();
        setups = Arrays.stream(machine)
                .map(each -> matrices.computeIfAbsent(shop.changeoversOf(each), table -> matrix(table, names)))
                .toArray(double[][][]::new);
        firstSetups = Arrays.stream(machine)
                .map(each -> row(shop.changeoversOf(each), each.lastFamily(), names))
                .toArray(double[][]::new);

        hasRoutings = Arrays.stream(predecessors).anyMatch(earlier -> earlier.length > 0);
        hasCalendars = Arrays.stream(machine).anyMatch(each -> each.calendar() != null);
        hasPins = Arrays.stream(pin).anyMatch(fixed -> !(fixed instanceof Pin.None));
        plain = !hasCalendars && !hasPins;
        alike = findAlike();
        earliestEnd = earliestEnds();
        double mean =
                IntStream.range(0, jobs).mapToDouble(this::shortest).average().orElse(0);
        meanDuration = mean > 0 ? mean : 1;
        costs = new JobCosts(all, earliestEnd, hasCalendars);
        pricesChangeovers = hasChangeovers && costs.areExpected();
    }

    /** {@link #NEVER} if the machine cannot do the job. */
    double duration(int job, int on) {
        return durations[job * machines + on];
    }

    double shortest(int job) {
        return duration(job, choices[job][0]);
    }

    /** The changeover before a job that follows another, or {@link #NONE}. */
    double setup(int job, int on, int previous) {
        if (previous != NONE) {
            return setups[on][family[previous]][family[job]];
        }
        return pin[job] instanceof Pin.Running ? 0 : firstSetups[on][family[job]];
    }

    /** The changeovers to each family after a job, or {@link #NONE}. */
    double[] setupsAfter(int previous, int on) {
        return previous == NONE ? firstSetups[on] : setups[on][family[previous]];
    }

    /**
     * When a job ends; {@link #NEVER} if it may not have this place.
     *
     * @param free when the previous job on the machine ends
     * @param ready when the job is released and its predecessors have ended
     */
    double end(int job, int on, int previous, double free, double ready) {
        if (plain) {
            double setUp = free + setup(job, on, previous);
            return (setUp > ready ? setUp : ready) + duration(job, on);
        }
        double start = start(job, on, previous, free, ready);
        return start == NEVER ? NEVER : machine[on].end(start, duration(job, on));
    }

    /** Of a job that ends at a time, and of the changeover before it. */
    double cost(int job, int on, int previous, double end) {
        double cost = costs.at(job, end);
        return pricesChangeovers ? cost + costs.ofChangeover(job, setup(job, on, previous)) : cost;
    }

    double start(int job, int on, int previous, double free, double ready) {
        double duration = duration(job, on);
        if (duration == NEVER || free == NEVER || ready == NEVER || !mayFollow(job, previous)) {
            return NEVER;
        }
        double start = machine[on].start(
                Math.max(machine[on].end(free, setup(job, on, previous)), ready), duration, unbroken[job]);
        return pin[job] instanceof Pin.At at && start > at.start() * (1 + PIN_TOLERANCE) ? NEVER : start;
    }

    /** When a job ends that has its machine to itself from a time on, and needs no changeover. */
    double endAlone(int job, int on, double ready) {
        return machine[on].end(machine[on].start(ready, duration(job, on), unbroken[job]), duration(job, on));
    }

    double ready(int job, double[] ends) {
        double ready = release[job];
        for (int earlier : predecessors[job]) {
            ready = ends[earlier] > ready ? ends[earlier] : ready;
        }
        return ready;
    }

    boolean hasCalendar(int on) {
        return machine[on].calendar() != null;
    }

    Pin pin(int job) {
        return pin[job];
    }

    /** Whether a job that is pinned next may follow this one, or {@link #NONE}. */
    boolean keepsTheFront(int job) {
        return job == NONE || pin[job] instanceof Pin.Running || pin[job] instanceof Pin.Next;
    }

    /** Whether every job of every schedule ends at a whole time. */
    boolean hasWholeTimes() {
        Stream<double[]> tables =
                Stream.concat(Arrays.stream(setups).distinct().flatMap(Arrays::stream), Arrays.stream(firstSetups));
        return !hasCalendars
                && Stream.concat(Stream.of(durations, release), tables)
                        .flatMapToDouble(Arrays::stream)
                        .allMatch(time -> time == Math.rint(time));
    }

    private boolean mayFollow(int job, int previous) {
        if (pin[job] instanceof Pin.Running) {
            return previous == NONE;
        }
        return !(pin[job] instanceof Pin.Next) || keepsTheFront(previous);
    }

    private int[] readChoices(int job) {
        Map<String, Double> given = shop.jobs().get(job).durations();
        given.forEach((name, duration) -> durations[job * machines + shop.indexOfMachine(name)] = duration);
        return given.keySet().stream()
                .map(shop::indexOfMachine)
                .sorted(Comparator.comparingDouble(on -> duration(job, on)))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private int[] findAlike() {
        int[] first = new int[machines];
        for (int on = 0; on < machines; on++) {
            while (!areAlike(first[on], on)) {
                first[on]++;
            }
        }
        return first;
    }

    private boolean areAlike(int one, int other) {
        boolean same =
                setups[one] == setups[other] && Objects.equals(machine[one].calendar(), machine[other].calendar());
        for (int job = 0; same && one != other && job < jobs; job++) {
            same = duration(job, one) == duration(job, other);
        }
        return same;
    }

    private double[] earliestEnds() {
        double[] ends = new double[jobs];
        for (int job : routingOrder) {
            double ready = ready(job, ends);
            ends[job] = NEVER;
            for (int on : choices[job]) {
                ends[job] = Math.min(ends[job], endAlone(job, on, ready));
            }
        }
        return ends;
    }

    private static double[][] matrix(Changeovers table, List<String> names) {
        return IntStream.rangeClosed(0, names.size())
                .mapToObj(from -> row(table, from == 0 ? null : names.get(from - 1), names))
                .toArray(double[][]::new);
    }

    private static double[] row(Changeovers table, @Nullable String from, List<String> names) {
        return DoubleStream.concat(DoubleStream.of(0), names.stream().mapToDouble(to -> table.between(from, to)))
                .toArray();
    }

    private static int[][] reversed(int[][] links) {
        int[] counts = new int[links.length];
        Arrays.stream(links).flatMapToInt(Arrays::stream).forEach(job -> counts[job]++);
        int[][] reversed = Arrays.stream(counts).mapToObj(int[]::new).toArray(int[][]::new);
        for (int job = links.length - 1; job >= 0; job--) {
            for (int earlier : links[job]) {
                reversed[earlier][--counts[earlier]] = job;
            }
        }
        return reversed;
    }
}
