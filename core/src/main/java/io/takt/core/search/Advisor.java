package io.takt.core.search;

import io.takt.core.Instance;
import java.time.Duration;

/** A source of good orders for the search to start from, such as a neural network. It runs on the caller's thread. */
@FunctionalInterface
public interface Advisor {
    /** Offers orders while that pays, then returns so that its thread can join the search. */
    void advise(Instance instance, Desk desk);

    /** What an advisor sees of the solve. */
    interface Desk {
        /** Time left in the whole solve; zero once it is over or stopped. */
        Duration remaining();

        /** The cost of the best order that any stage has found. */
        double bestCost();

        /** Hands in an order of job indexes, credited to the named stage. */
        void offer(String stage, int[] order);
    }
}
