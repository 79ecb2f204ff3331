package io.takt.core.replay.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSlot;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a history on simulated time, in the file's own numbers. A foreman hears of each job only when it becomes known,
 * and of its real duration only when it ends. A machine that has begun a changeover stays with that job.
 */
public final class ShopFloor {
    static final int NONE = -1;
    private static final int HALVINGS = 50;

    private final ShopHistory history;
    private final Shop shop;
    private final Foreman foreman;
    // By machine.
    private final int[] current;
    private final @Nullable String[] family;
    private final int[] waitingFor;
    // By job.
    private final @Nullable ShopSlot[] slots;
    private final boolean[] finished;

    private final List<ShopSlot> begun = new ArrayList<>();
    private final Set<Integer> waiting = new LinkedHashSet<>();
    private double now;

    private ShopFloor(ShopHistory history, Foreman foreman) {
        this.history = history;
        this.foreman = foreman;
        shop = history.shop();
        current = new int[shop.machines().size()];
        Arrays.fill(current, NONE);
        family = new String[current.length];
        Arrays.setAll(family, on -> shop.machines().get(on).lastFamily());
        waitingFor = new int[current.length];
        slots = new ShopSlot[shop.jobs().size()];
        finished = new boolean[slots.length];
    }

    /**
     * Returns what really ran, in the order in which it was begun.
     *
     * @param progress hears how many jobs have been begun
     */
    public static List<ShopSlot> run(ShopHistory history, Foreman foreman, IntConsumer progress) {
        ShopFloor floor = new ShopFloor(history, foreman);
        floor.run(progress);
        return floor.begun;
    }

    public static double cost(ShopHistory history, Foreman foreman) {
        return run(history, foreman, begun -> {}).stream()
                .mapToDouble(ShopSlot::cost)
                .sum();
    }

    public double now() {
        return now;
    }

    public boolean isIdle(int on) {
        return current[on] == NONE;
    }

    /** The jobs that are known and not yet begun, as they came. */
    public Set<Integer> waiting() {
        return waiting;
    }

    public boolean hasBegun(int job) {
        return slots[job] != null;
    }

    public boolean isFinished(int job) {
        return finished[job];
    }

    /** The changeover that an idle machine would need. */
    public double setup(int job, int on) {
        return shop.changeoversOf(shop.machines().get(on))
                .between(family[on], shop.jobs().get(job).family());
    }

    public boolean canBegin(int job, int on) {
        return isIdle(on) && Arrays.stream(shop.predecessors(job)).allMatch(this::hasBegun);
    }

    /** Until when an idle machine can be kept free for news, with its changeover still done by a job's start. */
    public double latestBegin(int job, int on, double start) {
        ShopMachine machine = shop.machines().get(on);
        double setup = setup(job, on);
        double late = start - setup;
        if (machine.calendar() == null || machine.end(late, setup) <= start) {
            return late;
        }
        double early = now;
        for (int round = 0; round < HALVINGS && early < late; round++) {
            double middle = (early + late) / 2;
            if (machine.end(middle, setup) <= start) {
                early = middle;
            } else {
                late = middle;
            }
        }
        return early;
    }

    /** Gives a machine to a job that {@link #canBegin} on it. */
    public void begin(int job, int on) {
        ShopMachine machine = shop.machines().get(on);
        ShopJob planned = shop.jobs().get(job);
        double setup = setup(job, on);
        double ready = Math.max(machine.end(now, setup), planned.release());
        for (int earlier : shop.predecessors(job)) {
            ready = Math.max(ready, requireNonNull(slots[earlier]).end());
        }
        double expected = requireNonNull(planned.durations().get(machine.name()));
        double start = machine.start(ready, expected, planned.unbroken());
        double end = machine.end(start, expected * history.overruns()[job]);
        ShopSlot slot = new ShopSlot(
                planned, machine.name(), setup, start, end, planned.cost().at(end));
        slots[job] = slot;
        begun.add(slot);
        current[on] = job;
        family[on] = planned.family();
        waiting.remove(job);
        countWaiting(job, -1);
    }

    private void run(IntConsumer progress) {
        Deque<Integer> unknown = Arrays.stream(shop.routingOrder())
                .boxed()
                .sorted(Comparator.comparingDouble(job -> history.submitted()[job]))
                .collect(Collectors.toCollection(ArrayDeque::new));
        while (begun.size() < slots.length) {
            while (!unknown.isEmpty() && history.submitted()[unknown.element()] <= now) {
                int job = unknown.remove();
                waiting.add(job);
                countWaiting(job, 1);
                foreman.announced(job, this);
            }
            finishWhatIsDue();
            boolean hasChoice = IntStream.range(0, current.length).anyMatch(on -> isIdle(on) && waitingFor[on] > 0);
            double next = hasChoice ? foreman.decide(this) : Double.POSITIVE_INFINITY;
            for (int job : current) {
                next = job == NONE
                        ? next
                        : Math.min(next, requireNonNull(slots[job]).end());
            }
            now = unknown.isEmpty() ? next : Math.min(next, history.submitted()[unknown.element()]);
            if (Double.isInfinite(now) && begun.size() < slots.length) {
                throw new IllegalStateException("the replay is stuck with " + waiting.size() + " jobs waiting");
            }
            progress.accept(begun.size());
        }
    }

    private void finishWhatIsDue() {
        for (int on = 0; on < current.length; on++) {
            int job = current[on];
            if (job != NONE && requireNonNull(slots[job]).end() <= now) {
                current[on] = NONE;
                finished[job] = true;
                foreman.finished(job, this);
            }
        }
    }

    private void countWaiting(int job, int change) {
        shop.jobs().get(job).durations().keySet().forEach(name -> waitingFor[shop.indexOfMachine(name)] += change);
    }
}
