package io.takt.core;

import java.util.OptionalDouble;

/** A cost, and how far from optimal it can be. */
public interface Bounded {
    double cost();

    /** No schedule costs less; empty if the method proves nothing. */
    OptionalDouble lowerBound();

    /** Whether the bound proves that no schedule is cheaper. */
    default boolean optimal() {
        return lowerBound().isPresent() && lowerBound().getAsDouble() >= cost();
    }

    /** The most that the cost can be above optimal, as a share of the bound; empty unless the bound is above zero or met. */
    default OptionalDouble gap() {
        if (optimal()) {
            return OptionalDouble.of(0);
        }
        double bound = lowerBound().orElse(0);
        return bound > 0 ? OptionalDouble.of((cost() - bound) / bound) : OptionalDouble.empty();
    }
}
