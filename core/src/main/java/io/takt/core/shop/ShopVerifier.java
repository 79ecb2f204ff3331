package io.takt.core.shop;

import static java.util.Objects.requireNonNull;

import io.takt.core.InvalidScheduleException;
import io.takt.core.calendar.WorkingTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The one check that every schedule of a shop passes. It trusts nothing in the slots but the names. */
public final class ShopVerifier {
    private static final double TOLERANCE = 1e-12;

    private ShopVerifier() {}

    /**
     * Returns the true cost of slots in which each machine's are in order of time.
     *
     * @throws InvalidScheduleException if a job is missing, repeated, on a wrong machine, early, overlapping, short of
     *     its changeover, of the wrong length, paused though unbroken, off its pin, or wrongly priced
     */
    public static double verify(Shop shop, List<ShopSlot> slots) {
        ShopSlot[] byJob = new ShopSlot[shop.jobs().size()];
        Map<String, ShopSlot> lastOn = new HashMap<>();
        double total = 0;
        for (ShopSlot given : slots) {
            int index = shop.indexOfJob(given.job().id());
            check(index >= 0 && byJob[index] == null, given, "is unknown or runs twice");
            ShopJob job = shop.jobs().get(index);
            check(job.durations().containsKey(given.machine()), given, "is on a machine that cannot do it");
            ShopSlot slot = new ShopSlot(
                    job,
                    given.machine(),
                    given.setup(),
                    given.start(),
                    given.end(),
                    job.cost().at(given.end()));
            check(Math.abs(given.cost() - slot.cost()) <= 1e-9 * Math.abs(slot.cost()), slot, "has the wrong cost");
            ShopSlot before = lastOn.put(slot.machine(), slot);
            checkTimes(shop, slot, before);
            byJob[index] = slot;
            total += slot.cost();
        }
        for (int index = 0; index < byJob.length; index++) {
            if (byJob[index] == null) {
                throw new InvalidScheduleException(
                        "job " + shop.jobs().get(index).id() + " is missing");
            }
        }
        for (int index = 0; index < byJob.length; index++) {
            for (int earlier : shop.predecessors(index)) {
                check(
                        byJob[index].start() >= byJob[earlier].end() * (1 - TOLERANCE),
                        byJob[index],
                        "starts before a predecessor ends");
            }
        }
        return total;
    }

    private static void checkTimes(Shop shop, ShopSlot slot, @Nullable ShopSlot before) {
        ShopJob job = slot.job();
        ShopMachine machine = shop.machines().get(shop.indexOfMachine(slot.machine()));
        WorkingTime calendar = machine.calendar();
        double slack = TOLERANCE * Math.abs(slot.end()) + (calendar == null ? 0 : calendar.resolution());
        double duration = requireNonNull(job.durations().get(slot.machine()));
        double free = before == null ? 0 : before.end();
        String family = before == null ? machine.lastFamily() : before.job().family();
        double setup = job.isRunning() ? 0 : shop.changeoversOf(machine).between(family, job.family());

        check(slot.start() >= job.earliestStart() - slack, slot, "starts before its release or pin");
        check(slot.start() >= free - slack, slot, "overlaps the job before it");
        check(
                slot.setup() == setup && work(calendar, free, slot.start()) >= setup - slack,
                slot,
                "lacks its changeover");
        check(Math.abs(work(calendar, slot.start(), slot.end()) - duration) <= slack, slot, "has the wrong length");
        check(!job.unbroken() || job.isRunning() || slot.end() - slot.start() <= duration + 2 * slack, slot, "pauses");
        if (job.isRunning()) {
            check(
                    before == null && work(calendar, 0, slot.start()) <= slack,
                    slot,
                    "is running, but does not go on at once");
        } else if (job.pin() instanceof Pin.At at) {
            check(slot.start() <= at.start() + slack, slot, "misses its pinned start");
        } else if (job.pin() instanceof Pin.Next) {
            check(
                    before == null || before.job().isRunning() || before.job().pin() instanceof Pin.Next,
                    slot,
                    "is pinned next, but is not");
        }
    }

    private static double work(@Nullable WorkingTime calendar, double from, double to) {
        return calendar == null ? to - from : calendar.workBetween(from, to);
    }

    private static void check(boolean holds, ShopSlot slot, String otherwise) {
        if (!holds) {
            throw new InvalidScheduleException("job " + slot.job().id() + " on " + slot.machine() + " at "
                    + slot.start() + " to " + slot.end() + " " + otherwise);
        }
    }
}
