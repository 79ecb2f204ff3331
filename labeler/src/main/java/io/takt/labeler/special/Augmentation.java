package io.takt.labeler.special;

import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import io.takt.core.StandardCost;
import io.takt.core.internal.Rescale;
import io.takt.schemas.examples.Example;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Theorem 2 of the paper: releases may rise to their starts and due dates fall to their completions. The schedule keeps
 * its cost and no other gets cheaper, so its bound holds too.
 */
public final class Augmentation {
    private Augmentation() {}

    /** Tightens half of the releases and half of the due dates that have room. Empty if none has. */
    public static Optional<Example> tighten(Example example, Random random) {
        List<Slot> slots = example.schedule().slots();
        int[] order = example.schedule().order();
        List<Job> jobs = new ArrayList<>(example.instance().jobs());
        // A problem without release times stays one.
        boolean hasReleases = jobs.stream().anyMatch(job -> job.release() > 0);
        for (int position : half(slots, slot -> hasReleases && waited(slot) >= 1, random)) {
            Job job = jobs.get(order[position]);
            double release = job.release() + 1 + random.nextLong(waited(slots.get(position)));
            jobs.set(order[position], new Job(job.id(), job.duration(), release, job.cost()));
        }
        for (int position : half(slots, slot -> spare(slot) >= 1, random)) {
            Job job = jobs.get(order[position]);
            double due = slots.get(position).end() + random.nextLong(spare(slots.get(position)));
            StandardCost cost = Rescale.withDue((StandardCost) job.cost(), due);
            jobs.set(order[position], new Job(job.id(), job.duration(), job.release(), cost));
        }
        if (jobs.equals(example.instance().jobs())) {
            return Optional.empty();
        }
        Schedule schedule = Schedule.of(Instance.of(jobs), order);
        return Optional.of(
                new Example(example.family(), example.source(), schedule, example.lowerBound(), example.scale(), true));
    }

    private static long waited(Slot slot) {
        return (long) (slot.start() - slot.job().release());
    }

    private static long spare(Slot slot) {
        StandardCost cost = (StandardCost) slot.job().cost();
        return cost.hasDue() ? (long) (cost.due() - slot.end()) : 0;
    }

    private static List<Integer> half(List<Slot> slots, Predicate<Slot> hasRoom, Random random) {
        List<Integer> positions = new ArrayList<>(IntStream.range(0, slots.size())
                .filter(position -> hasRoom.test(slots.get(position)))
                .boxed()
                .toList());
        Collections.shuffle(positions, random);
        return positions.subList(0, (positions.size() + 1) / 2);
    }
}
