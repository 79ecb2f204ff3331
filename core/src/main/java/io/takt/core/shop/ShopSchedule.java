package io.takt.core.shop;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.InvalidScheduleException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** A verified order of work for each machine of a shop, with each job as early as those orders allow. Immutable. */
public final class ShopSchedule {
    private final Shop shop;
    private final List<ShopSlot> slots;
    private final double cost;

    private ShopSchedule(Shop shop, List<ShopSlot> slots) {
        this.shop = shop;
        // Stable, so jobs that take no time stay behind those that they follow.
        this.slots = slots.stream()
                .sorted(Comparator.comparingDouble(ShopSlot::start))
                .toList();
        this.cost = ShopVerifier.verify(shop, this.slots);
    }

    /**
     * Runs these jobs, by id, on each machine.
     *
     * @throws InvalidScheduleException unless each job is there once, on a machine that can do it, and the orders keep
     *     every routing and pin
     */
    public static ShopSchedule of(Shop shop, Map<String, List<String>> jobsByMachine) {
        List<Backlog> backlogs = new ArrayList<>();
        new TreeMap<>(jobsByMachine)
                .forEach((machine, ids) -> backlogs.add(new Backlog(
                        new MachineClock(shop, machine),
                        ids.stream().map(id -> indexOf(shop, id)).collect(Collectors.toCollection(ArrayDeque::new)))));
        ShopSlot[] placed = new ShopSlot[shop.jobs().size()];
        List<ShopSlot> slots = new ArrayList<>();
        Map<Integer, List<Backlog>> waitingFor = new HashMap<>();
        Deque<Backlog> free = new ArrayDeque<>(backlogs);
        while (!free.isEmpty()) {
            Backlog backlog = free.pop();
            while (!backlog.jobs().isEmpty()) {
                int job = backlog.jobs().element();
                OptionalInt missing = Arrays.stream(shop.predecessors(job))
                        .filter(other -> placed[other] == null)
                        .findFirst();
                if (missing.isPresent()) {
                    waitingFor
                            .computeIfAbsent(missing.getAsInt(), other -> new ArrayList<>())
                            .add(backlog);
                    break;
                }
                placed[job] = backlog.machine()
                        .take(shop.jobs().get(backlog.jobs().pop()), predecessorsEnd(shop, job, placed));
                slots.add(placed[job]);
                free.addAll(requireNonNullElse(waitingFor.remove(job), List.of()));
            }
        }
        for (Backlog backlog : backlogs) {
            if (!backlog.jobs().isEmpty()) {
                throw new InvalidScheduleException(
                        "job " + shop.jobs().get(backlog.jobs().element()).id()
                                + " waits for a job that is missing, or that these orders put after it");
            }
        }
        return new ShopSchedule(shop, slots);
    }

    /**
     * Runs the jobs as the shop lists them, each after its predecessors and on the machine where it ends first.
     *
     * @throws InvalidScheduleException if that misses a pin
     */
    public static ShopSchedule asListed(Shop shop) {
        List<MachineClock> machines = shop.machines().stream()
                .map(machine -> new MachineClock(shop, machine.name()))
                .toList();
        ShopSlot[] placed = new ShopSlot[shop.jobs().size()];
        List<ShopSlot> slots = new ArrayList<>();
        for (int index : shop.routingOrder()) {
            ShopJob job = shop.jobs().get(index);
            double ready = predecessorsEnd(shop, index, placed);
            placed[index] = job.durations().keySet().stream()
                    .map(name -> machines.get(shop.indexOfMachine(name)))
                    .min(Comparator.comparingDouble(machine -> machine.endOf(job, ready)))
                    .orElseThrow()
                    .take(job, ready);
            slots.add(placed[index]);
        }
        return new ShopSchedule(shop, slots);
    }

    public Shop shop() {
        return shop;
    }

    /** Every job with its machine and times, by start. */
    public List<ShopSlot> slots() {
        return slots;
    }

    /** One machine's jobs, first to last. */
    public List<ShopSlot> slotsOn(String machine) {
        return slots.stream().filter(slot -> slot.machine().equals(machine)).toList();
    }

    public double cost() {
        return cost;
    }

    private static int indexOf(Shop shop, String id) {
        int job = shop.indexOfJob(id);
        if (job < 0) {
            throw new InvalidScheduleException("there is no job " + id);
        }
        return job;
    }

    private static double predecessorsEnd(Shop shop, int job, ShopSlot[] placed) {
        return Arrays.stream(shop.predecessors(job))
                .mapToDouble(other -> placed[other].end())
                .max()
                .orElse(0);
    }

    /** The jobs that a machine has yet to take. */
    private record Backlog(MachineClock machine, Deque<Integer> jobs) {}
}
