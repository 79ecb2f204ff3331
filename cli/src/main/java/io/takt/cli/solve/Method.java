package io.takt.cli.solve;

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

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
