package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.streams.planner.rules.Policy;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Says why a pin cannot be honoured. A new pin never breaks an older one. */
record PinCheck(ShopState shop, Room room, Policy policy, Instant now) {
    /** Null if it can, and for a pin that has no effect anyway. */
    @Nullable
    String refusal(OpenJob open, OpenJob pinned, Stamp stamp) {
        Mark pin = pinned.pin();
        if (pin == null || !pin.stamp().equals(stamp) || pinned.plansLike(open)) {
            return null;
        }
        String job = "job " + open.id();
        Instant start = pin.start();
        if (pin.on() != null && !pinned.durationsMs(shop.id).containsKey(pin.on())) {
            return job + " cannot be done on " + pin.on() + "; its machines are "
                    + String.join(", ", pinned.durationsMs(shop.id).keySet());
        } else if (start != null && start.plus(policy.drift()).isBefore(stamp.instant())) {
            return job + " cannot start at " + start + ", which has passed; leave start out to run it next";
        }
        String noRoom = room.forPin(open);
        if (noRoom != null) {
            return noRoom;
        }
        FixedJobs before = new FixedJobs(shop, policy, now);
        shop.put(pinned.with(pinned.unknown(), Long.MAX_VALUE));
        FixedJobs after = new FixedJobs(shop, policy, now);
        shop.put(open);
        return conflict(pinned, stamp, before, after);
    }

    private @Nullable String conflict(OpenJob pinned, Stamp stamp, FixedJobs before, FixedJobs after) {
        String id = pinned.id();
        Instant start = pinned.pinnedStart();
        if (after.waiting.containsKey(id)) {
            return "job " + id + " cannot be pinned: it " + after.waiting.get(id);
        } else if (after.overtaken.containsKey(id)) {
            return "job " + id + " cannot run next: job " + after.overtaken.get(id) + " must have the machine first";
        }
        // A pin that was in time when it was sent, and is read too late, is kept as well as it can be.
        boolean readLate = start != null
                && !start.isAfter(now)
                && stamp.instant().plus(policy.drift()).isBefore(now);
        if (start != null && !readLate && after.timed.missedMs().containsKey(id)) {
            Place place = requireNonNull(after.timed.whole().placeOf(id));
            return "job " + id + " cannot start at " + start + ": " + cause(place, start, after.timed.whole())
                    + "; the earliest is " + Instant.ofEpochMilli(place.start());
        }
        return shop.pinned().stream()
                .map(OpenJob::id)
                .filter(other -> !other.equals(id) && missedMs(after, other) > missedMs(before, other))
                .sorted()
                .findFirst()
                .map(other -> "job " + id + " cannot be pinned so: job " + other
                        + " would miss its own pin; unpin that first")
                .orElse(null);
    }

    private static long missedMs(FixedJobs fixed, String job) {
        return fixed.overtaken.containsKey(job)
                ? Long.MAX_VALUE
                : fixed.timed.missedMs().getOrDefault(job, 0L);
    }

    private static String cause(Place place, Instant start, Front front) {
        OpenJob job = place.job();
        Instant release = job.terms().release();
        if (release != null && release.isAfter(start)) {
            return "its release is " + release;
        }
        for (Place other : front.places()) {
            boolean follows = job.after().contains(other.job().id());
            boolean isBefore =
                    other.on().equals(place.on()) && other.end() == place.setupStart() && !other.equals(place);
            if ((follows || isBefore) && other.end() > start.toEpochMilli()) {
                return (follows
                                ? "its predecessor " + other.job().id() + " ends at "
                                : "job " + other.job().id() + " has " + place.on() + " until ")
                        + Instant.ofEpochMilli(other.end());
            }
        }
        return place.on()
                + (place.setupMs() > 0 ? " needs a changeover first, or is not working then" : " is not working then");
    }
}
