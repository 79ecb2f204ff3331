package io.takt.core.shop;

import io.takt.core.InvalidScheduleException;
import org.jspecify.annotations.Nullable;

/** A machine on its way through a schedule: when it is free, and what it is set up for. */
final class MachineClock {
    private final ShopMachine machine;
    private final Changeovers changeovers;
    private double free;
    private @Nullable String family;

    MachineClock(Shop shop, String name) {
        if (shop.indexOfMachine(name) < 0) {
            throw new InvalidScheduleException("there is no machine " + name);
        }
        machine = shop.machines().get(shop.indexOfMachine(name));
        changeovers = shop.changeoversOf(machine);
        family = machine.lastFamily();
    }

    /** If the job were next; infinite if it fits no shift. */
    double endOf(ShopJob job, double predecessorsEnd) {
        return machine.end(startOf(job, predecessorsEnd), duration(job));
    }

    ShopSlot take(ShopJob job, double predecessorsEnd) {
        double start = startOf(job, predecessorsEnd);
        if (Double.isInfinite(start)) {
            throw new InvalidScheduleException("job " + job.id() + " fits no shift of " + machine.name());
        }
        double setup = setup(job);
        free = machine.end(start, duration(job));
        family = job.family();
        return new ShopSlot(job, machine.name(), setup, start, free, job.cost().at(free));
    }

    private double startOf(ShopJob job, double predecessorsEnd) {
        double ready = Math.max(machine.end(free, setup(job)), Math.max(job.earliestStart(), predecessorsEnd));
        return machine.start(ready, duration(job), job.unbroken() && !job.isRunning());
    }

    private double setup(ShopJob job) {
        return job.isRunning() ? 0 : changeovers.between(family, job.family());
    }

    private double duration(ShopJob job) {
        Double duration = job.durations().get(machine.name());
        if (duration == null) {
            throw new InvalidScheduleException("job " + job.id() + " cannot be done on " + machine.name());
        }
        return duration;
    }
}
