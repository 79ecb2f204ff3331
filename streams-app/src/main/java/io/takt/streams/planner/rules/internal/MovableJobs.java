package io.takt.streams.planner.rules.internal;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;

/** The jobs that may still move, behind the {@link FixedJobs}. */
interface MovableJobs {
    int size();

    /** What they cost in any order. */
    double unavoidableCost();

    /** Keeps this order, but for the jobs changed after the given count, and puts every other where it costs least. */
    Candidate complete(JobOrder order, long changes);

    /** The same, with work leaving the machines whose calendars have changed since; empty if none can. */
    default Optional<Candidate> rebalanced(JobOrder order, long changes) {
        return Optional.empty();
    }

    Candidate byRule();

    /** A place for each of them. */
    interface Candidate {
        double cost();

        /** How many are where the order that it was made from had them. */
        int kept();

        default long changeoversMs() {
            return 0;
        }

        /** How many of the jobs submitted up to a count are on other machines than in another candidate for the same jobs. */
        default int moved(Candidate other, long submitted) {
            return 0;
        }

        /** Gives each job's place and cost, by start. */
        void forEach(ObjDoubleConsumer<Place> action);

        /** Asks the workers for a better one. */
        Effect.Request ask(long revision, double fixedCost, TrafficReport traffic, boolean again);
    }
}
