package io.takt.schemas.events;

import io.takt.core.InvalidInputException;
import io.takt.core.shop.Shop;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What a job of a shop has beyond a lone machine's {@link Terms}.
 *
 * @param durationsMs the machines that can do it, each with its own duration; zero is a step that takes no time
 * @param after the jobs that must end before it starts
 * @param unbroken it may not pause over a break
 * @param order a label for people to read
 * @param unpriced it named no due time, weight, fee or curve, so it costs nothing while another job follows it
 */
public record Step(
        Map<String, Long> durationsMs,
        @Nullable String family,
        List<String> after,
        boolean unbroken,
        @Nullable String order,
        boolean unpriced) {
    /** A job on this machine needs none, and finishes with its predecessors. */
    public static final String NO_MACHINE = "(none)";

    public Step {
        if (durationsMs.isEmpty()) {
            throw new InvalidInputException("on is empty; name at least one machine, or leave it out");
        }
        Limits.checkCount("on", durationsMs.size(), Limits.SHOP_MACHINES);
        durationsMs.forEach((machine, millis) -> {
            Limits.checkId("a machine in on", machine);
            Limits.checkWork("the duration on " + machine, millis, 0);
        });
        Limits.checkCount("after", after.size(), Shop.MAX_PREDECESSORS);
        after.forEach(job -> Limits.checkId("a job in after", job));
        Limits.checkIdIfGiven("family", family);
        Limits.checkIdIfGiven("order", order);
        durationsMs = Collections.unmodifiableMap(new TreeMap<>(durationsMs));
        after = after.stream().distinct().toList();
    }
}
