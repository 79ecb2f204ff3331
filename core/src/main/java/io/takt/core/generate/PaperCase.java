package io.takt.core.generate;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** One of the 17 cases in Table 2 of Liu, Chen, Jiang and Chen (2025). */
public final class PaperCase {
    public static final int COUNT = 17;

    private static final int MAX_WEIGHT = 100;
    private static final int MAX_DURATION = 100;

    private enum Objective {
        TARDINESS,
        COMPLETION,
        BOTH,
        TWO_AGENTS,
        POWER
    }

    private static final List<PaperCase> TABLE = List.of(
            new PaperCase(1, Objective.TARDINESS, 0.2, 0, 1),
            new PaperCase(2, Objective.TARDINESS, 0.5, 0, 1),
            new PaperCase(3, Objective.TARDINESS, 0.8, 0, 1),
            new PaperCase(4, Objective.BOTH, 0.5, 0, 0.3),
            new PaperCase(5, Objective.BOTH, 0.5, 0, 0.7),
            new PaperCase(6, Objective.TWO_AGENTS, 0.5, 0, 0.3),
            new PaperCase(7, Objective.TWO_AGENTS, 0.5, 0, 0.7),
            new PaperCase(8, Objective.POWER, 0, 0, 0),
            new PaperCase(9, Objective.COMPLETION, 0, 0.5, 0),
            new PaperCase(10, Objective.TARDINESS, 0.2, 0.5, 1),
            new PaperCase(11, Objective.TARDINESS, 0.5, 0.5, 1),
            new PaperCase(12, Objective.TARDINESS, 0.8, 0.5, 1),
            new PaperCase(13, Objective.TWO_AGENTS, 0.5, 0.5, 0.3),
            new PaperCase(14, Objective.TWO_AGENTS, 0.5, 0.5, 0.7),
            new PaperCase(15, Objective.BOTH, 0.5, 0.5, 0.3),
            new PaperCase(16, Objective.BOTH, 0.5, 0.5, 0.7),
            new PaperCase(17, Objective.POWER, 0, 0.5, 0));

    private final int number;
    private final Objective objective;
    private final double dueSpread;
    private final double releaseSpread;

    /** The part of the objective that is tardiness: of each job's weight, or of the jobs when there are two agents. */
    private final double tardinessShare;

    private PaperCase(int number, Objective objective, double dueSpread, double releaseSpread, double tardinessShare) {
        this.number = number;
        this.objective = objective;
        this.dueSpread = dueSpread;
        this.releaseSpread = releaseSpread;
        this.tardinessShare = tardinessShare;
    }

    public static List<PaperCase> all() {
        return TABLE;
    }

    public static PaperCase of(int number) {
        if (number < 1 || number > COUNT) {
            throw new InvalidInputException("case is " + number + "; it must be from 1 to " + COUNT);
        }
        return TABLE.get(number - 1);
    }

    public int number() {
        return number;
    }

    /** An instance as the paper tests them, with durations from 1 to 100. */
    public Instance generate(int jobs, long seed) {
        return generate(jobs, MAX_DURATION, seed);
    }

    /** With a {@code maxDuration} of 5, this is one of the small instances that the paper labels exactly. */
    public Instance generate(int jobs, int maxDuration, long seed) {
        if (jobs < 0 || maxDuration < 1) {
            throw new InvalidInputException("jobs is " + jobs + " and maxDuration is " + maxDuration
                    + "; jobs must be zero or more, and maxDuration one or more");
        }
        SplittableRandom random = new SplittableRandom(new SplittableRandom(seed).nextLong() + number);
        int[] durations = random.ints(jobs, 1, maxDuration + 1).toArray();
        long work = 0;
        for (int duration : durations) {
            work += duration;
        }
        List<Job> list = new ArrayList<>(jobs);
        for (int index = 0; index < jobs; index++) {
            double release = drawTime(random, releaseSpread * work);
            double due = drawTime(random, dueSpread * work);
            boolean agentA = index < Math.round(tardinessShare * jobs);
            list.add(new Job("j" + (index + 1), durations[index], release, drawCost(random, due, agentA)));
        }
        return Instance.of(list);
    }

    private StandardCost drawCost(SplittableRandom random, double due, boolean agentA) {
        int weight = random.nextInt(1, MAX_WEIGHT + 1);
        return switch (objective) {
            case TARDINESS -> StandardCost.tardiness(due, weight);
            case COMPLETION -> StandardCost.completion(weight);
            case TWO_AGENTS ->
                agentA ? StandardCost.tardiness(due, weight / 2.0) : StandardCost.completion(weight / 2.0);
            case POWER -> StandardCost.FREE.withCompletion(weight, random.nextDouble(0.5, 1.5));
            case BOTH -> {
                long tenths = Math.round(10 * tardinessShare);
                double completionWeight = (10 - tenths) * random.nextInt(1, MAX_WEIGHT + 1) / 10.0;
                yield new StandardCost(due, tenths * weight / 10.0, completionWeight, 1, 0, 0, Curve.NONE);
            }
        };
    }

    private static double drawTime(SplittableRandom random, double latest) {
        return (double) random.nextLong((long) latest + 1);
    }
}
