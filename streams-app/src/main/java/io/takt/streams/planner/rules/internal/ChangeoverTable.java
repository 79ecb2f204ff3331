package io.takt.streams.planner.rules.internal;

import io.takt.core.shop.Changeovers;
import io.takt.schemas.internal.ShopAvro;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Changeovers in milliseconds, as an event gave them. */
final class ChangeoverTable {
    static final ChangeoverTable NONE = new ChangeoverTable(Map.of());

    private final Map<String, Map<String, Long>> timesMs;
    private final Changeovers changeovers;
    private final Set<String> families = new HashSet<>();
    private int pairs;

    ChangeoverTable(Map<String, Map<String, Long>> timesMs) {
        this.timesMs = timesMs;
        changeovers = ShopAvro.changeovers(timesMs, 1);
        timesMs.forEach((from, row) -> {
            families.add(from);
            families.addAll(row.keySet());
            pairs += row.size();
        });
    }

    Map<String, Map<String, Long>> timesMs() {
        return timesMs;
    }

    long between(@Nullable String from, @Nullable String to) {
        return pairs == 0 ? 0 : (long) changeovers.between(from, to);
    }

    /** Any other family is as good as none. */
    Set<String> families() {
        return families;
    }

    int pairs() {
        return pairs;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChangeoverTable table && timesMs.equals(table.timesMs);
    }

    @Override
    public int hashCode() {
        return pairs;
    }
}
