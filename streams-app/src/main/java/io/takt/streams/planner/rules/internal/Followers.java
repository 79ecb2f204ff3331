package io.takt.streams.planner.rules.internal;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** For each id, the open jobs that name it as a predecessor. */
final class Followers {
    private final Map<String, Set<String>> byPredecessor = new HashMap<>();

    Set<String> of(String job) {
        return byPredecessor.getOrDefault(job, Set.of());
    }

    void count(OpenJob job, boolean isOpen) {
        for (String earlier : job.after()) {
            Set<String> followers = byPredecessor.computeIfAbsent(earlier, id -> new TreeSet<>());
            if (isOpen) {
                followers.add(job.id());
            } else if (followers.remove(job.id()) && followers.isEmpty()) {
                byPredecessor.remove(earlier);
            }
        }
    }

    /** The ids from one of these predecessors back to the job itself, if it would wait for itself; else none. */
    List<String> circle(String job, List<String> after) {
        Set<String> predecessors = Set.copyOf(after);
        Map<String, String> cameFrom = new HashMap<>();
        Deque<String> open = new ArrayDeque<>(List.of(job));
        while (!open.isEmpty()) {
            String later = open.remove();
            if (predecessors.contains(later)) {
                return Stream.iterate(later, Objects::nonNull, cameFrom::get).toList();
            }
            for (String follower : of(later)) {
                if (!follower.equals(job) && cameFrom.putIfAbsent(follower, later) == null) {
                    open.add(follower);
                }
            }
        }
        return List.of();
    }
}
