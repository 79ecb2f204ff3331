package io.takt.streams.planner.rules.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;

/** The open jobs that can have no place yet. */
final class WaitingJobs {
    private WaitingJobs() {}

    /** By id, each with its reason. */
    static Map<String, String> of(ShopState shop, ShopHours hours) {
        Map<String, String> reasons = new LinkedHashMap<>();
        if (shop.isLone()) {
            return reasons;
        }
        for (OpenJob job : shop.jobs()) {
            if (job.startedAt() == null && !job.unknown().isEmpty()) {
                reasons.put(job.id(), "waits for job " + job.unknown().get(0) + ", which is not known");
            } else if (job.startedAt() == null
                    && job.isUnbroken()
                    && hours.choices(job).isEmpty()) {
                reasons.put(job.id(), "may not pause, and none of its machines works that long without a break");
            }
        }
        Deque<String> unfollowed = new ArrayDeque<>(reasons.keySet());
        while (!unfollowed.isEmpty()) {
            String earlier = unfollowed.remove();
            for (String follower : shop.followers.of(earlier)) {
                if (shop.waiting(follower) != null
                        && reasons.putIfAbsent(follower, "waits for job " + earlier + ", which has no place yet")
                                == null) {
                    unfollowed.add(follower);
                }
            }
        }
        return reasons;
    }
}
