package io.takt.core.shop;

import io.takt.core.Cost;
import io.takt.core.InvalidInputException;
import io.takt.core.StandardCost;
import io.takt.core.internal.Require;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Work for one machine of a shop, such as one step of an order. Immutable: each {@code with} method returns a copy.
 *
 * @param durations the machines that can do it, each with its own duration; zero is a step that takes no time
 * @param family decides its {@link Changeovers}
 * @param after the ids of the jobs that must end before it starts
 * @param unbroken it may not pause over a break
 */
public record ShopJob(
        String id,
        Map<String, Double> durations,
        double release,
        Cost cost,
        @Nullable String family,
        List<String> after,
        boolean unbroken,
        Pin pin) {
    public ShopJob {
        if (id.isEmpty()) {
            throw new InvalidInputException("id is empty; give each job a name");
        }
        if (durations.isEmpty()) {
            throw new InvalidInputException("job " + id + " has no machine that can do it; name at least one");
        }
        if (pin instanceof Pin.Running && durations.size() > 1) {
            throw new InvalidInputException("job " + id + " is running, so give it only the machine that it is on");
        }
        String field = "job " + id + ": duration";
        durations.values().forEach(duration -> Require.notNegative(field, duration));
        Require.notNegative("job " + id + ": release", release);
        // Sorted, because the order of a hash map could change a seeded solve from run to run.
        durations = Collections.unmodifiableMap(new TreeMap<>(durations));
        after = after.stream().distinct().toList();
    }

    /** A job that takes as long on any of these machines, and costs nothing. */
    public static ShopJob of(String id, double duration, String... machines) {
        Map<String, Double> durations = new HashMap<>();
        Arrays.stream(machines).forEach(machine -> durations.put(machine, duration));
        return of(id, durations);
    }

    /** A job with its own duration on each machine, that costs nothing. */
    public static ShopJob of(String id, Map<String, Double> durations) {
        return new ShopJob(id, durations, 0, StandardCost.FREE, null, List.of(), false, Pin.NONE);
    }

    public ShopJob withRelease(double earliest) {
        return new ShopJob(id, durations, earliest, cost, family, after, unbroken, pin);
    }

    public ShopJob withCost(Cost ofCompletion) {
        return new ShopJob(id, durations, release, ofCompletion, family, after, unbroken, pin);
    }

    public ShopJob withFamily(String name) {
        return new ShopJob(id, durations, release, cost, name, after, unbroken, pin);
    }

    public ShopJob withPredecessors(String... ids) {
        return new ShopJob(id, durations, release, cost, family, List.of(ids), unbroken, pin);
    }

    public ShopJob withoutPauses() {
        return new ShopJob(id, durations, release, cost, family, after, true, pin);
    }

    public ShopJob withPin(Pin fixed) {
        return new ShopJob(id, durations, release, cost, family, after, unbroken, fixed);
    }

    public boolean isRunning() {
        return pin instanceof Pin.Running;
    }

    /** The earliest start that its release and its pin allow. */
    public double earliestStart() {
        if (isRunning()) {
            return 0;
        }
        return pin instanceof Pin.At at ? Math.max(release, at.start()) : release;
    }
}
