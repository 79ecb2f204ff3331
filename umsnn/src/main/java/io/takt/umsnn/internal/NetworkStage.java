package io.takt.umsnn.internal;

import io.takt.core.Solution;

/** The stage under which the network offers its order. */
public final class NetworkStage {
    public static final String NAME = "network";

    private NetworkStage() {}

    /** False if the network was skipped, as for a few jobs or a short time limit. The answer then names no model. */
    public static boolean ranIn(Solution solution) {
        return solution.stages().stream().anyMatch(stage -> stage.name().equals(NAME));
    }
}
