package io.takt.core.shop;

import io.takt.core.InvalidInputException;
import io.takt.core.calendar.WorkingTime;
import org.jspecify.annotations.Nullable;

/**
 * A machine of a shop. Immutable: each {@code with} method returns a copy.
 *
 * @param calendar its zero and unit must be those of the shop's times; null if the machine never stops
 * @param changeovers its own table; null for the shop's
 * @param lastFamily what it is set up for; null if unknown
 */
public record ShopMachine(
        String name,
        @Nullable WorkingTime calendar,
        @Nullable Changeovers changeovers,
        @Nullable String lastFamily) {
    public ShopMachine {
        if (name.isEmpty()) {
            throw new InvalidInputException("a machine's name is empty; give each machine one");
        }
    }

    public static ShopMachine named(String name) {
        return new ShopMachine(name, null, null, null);
    }

    public ShopMachine withCalendar(WorkingTime hours) {
        return new ShopMachine(name, hours, changeovers, lastFamily);
    }

    public ShopMachine withChangeovers(Changeovers own) {
        return new ShopMachine(name, calendar, own, lastFamily);
    }

    public ShopMachine withLastFamily(String family) {
        return new ShopMachine(name, calendar, changeovers, family);
    }

    /** When work that is ready can begin; infinite if it must be unbroken and no shift is long enough. */
    public double start(double ready, double duration, boolean unbroken) {
        if (calendar == null || duration == 0) {
            return ready;
        }
        return unbroken ? calendar.nextUnbrokenStart(ready, duration) : calendar.nextStart(ready);
    }

    /** When work or a changeover that begins at a time is done, pauses included. */
    public double end(double start, double duration) {
        return calendar == null || duration == 0 || Double.isInfinite(start)
                ? start + duration
                : calendar.end(start, duration);
    }
}
