package io.takt.cli.solve;

import io.takt.core.Solver;
import io.takt.umsnn.Pipeline;
import java.util.Locale;

/** The ways to solve, as {@code --method} names them. */
public enum Method {
    AUTO,
    GREEDY,
    SAMPLING,
    ONLINE,
    LP_SAMPLING,
    SHRINK_IP,
    RULE,
    SEARCH;

    public boolean usesNetwork() {
        return this == AUTO || this == GREEDY || this == SAMPLING || this == ONLINE;
    }

    /** The pipeline's solver for a method that {@link #usesNetwork}. */
    public Solver solver(Pipeline pipeline) {
        return switch (this) {
            case AUTO -> pipeline.auto();
            case GREEDY -> pipeline.greedy();
            case SAMPLING -> pipeline.sampling();
            case ONLINE -> pipeline.online();
            case LP_SAMPLING, SHRINK_IP, RULE, SEARCH -> throw new IllegalStateException(this + " uses no network");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
