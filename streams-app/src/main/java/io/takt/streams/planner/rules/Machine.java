package io.takt.streams.planner.rules;

import io.takt.streams.planner.rules.internal.ShopState;
import java.time.Instant;

/** Everything known of one machine. The {@link Rules} change it in place. */
public final class Machine {
    final ShopState state;

    /** A machine with no jobs, whose first plan will follow {@code revision}. */
    public Machine(String id, long revision, Instant now) {
        this(new ShopState(id, revision, now));
    }

    Machine(ShopState state) {
        this.state = state;
    }

    public String id() {
        return state.id();
    }

    public int size() {
        return state.size();
    }

    public boolean holds(String job) {
        return state.holds(job);
    }

    public boolean isBlank() {
        return state.isBlank();
    }

    public boolean hasOpenWindow() {
        return state.hasOpenWindow();
    }

    public long bytes() {
        return state.bytes();
    }
}
