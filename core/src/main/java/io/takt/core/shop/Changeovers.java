package io.takt.core.shop;

import io.takt.core.internal.Require;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * How long a machine takes to change from one family of jobs to another. A pair that is not listed takes the time in
 * the row {@link #ANY}, as does a machine whose last family is unknown; with neither, it takes none. Two jobs of one
 * family need no changeover unless their own pair is listed.
 *
 * @param times from family, to family
 */
public record Changeovers(Map<String, Map<String, Double>> times) {
    public static final String ANY = "*";
    public static final Changeovers NONE = new Changeovers(Map.of());

    public Changeovers {
        Map<String, Map<String, Double>> rows = new TreeMap<>();
        times.forEach((from, row) -> {
            row.forEach((to, time) -> {
                if (!(time >= 0 && Double.isFinite(time))) {
                    Require.notNegative("the changeover from " + from + " to " + to, time);
                }
            });
            rows.put(from, Map.copyOf(row));
        });
        times = Collections.unmodifiableMap(new LinkedHashMap<>(rows));
    }

    /** This table with one more pair. For a large one, use the constructor. */
    public Changeovers with(String from, String to, double time) {
        Map<String, Map<String, Double>> rows = new HashMap<>(times);
        Map<String, Double> row = new HashMap<>(times.getOrDefault(from, Map.of()));
        row.put(to, time);
        rows.put(from, row);
        return new Changeovers(rows);
    }

    /** A job with no family needs no changeover, and leaves the machine's family unknown. */
    public double between(@Nullable String from, @Nullable String to) {
        if (to == null) {
            return 0;
        }
        Double listed = from == null ? null : times.getOrDefault(from, Map.of()).get(to);
        if (listed != null) {
            return listed;
        }
        return to.equals(from) ? 0 : times.getOrDefault(ANY, Map.of()).getOrDefault(to, 0.0);
    }
}
