package io.takt.schemas.internal;

import io.takt.core.foresight.internal.Traffic;
import io.takt.schemas.avro.internal.RecentTraffic;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** {@link Traffic} to and from Avro. */
public final class TrafficAvro {
    private TrafficAvro() {}

    public static RecentTraffic write(Traffic traffic, Instant now, Duration unit) {
        return new RecentTraffic(
                unit.toMillis(),
                units(now.toEpochMilli(), unit),
                traffic.sums(),
                new LinkedHashMap<>(traffic.workByMachine()),
                new LinkedHashMap<>(traffic.jobsByFamily()));
    }

    public static Traffic read(RecentTraffic record) {
        return new Traffic(record.getSums(), byName(record.getWork()), byName(record.getFamilies()));
    }

    /** A time on the traffic's clock. */
    public static double units(long epochMs, Duration unit) {
        return epochMs / (double) unit.toMillis();
    }

    private static Map<String, Double> byName(Map<CharSequence, Double> sums) {
        Map<String, Double> named = new HashMap<>();
        sums.forEach((name, sum) -> named.put(name.toString(), sum));
        return named;
    }
}
