package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.internal.RecentTraffic;
import io.takt.schemas.avro.internal.ShopNews;
import org.jspecify.annotations.Nullable;

/** What an instance tells the workers beside its jobs. */
public record TrafficReport(
        @Nullable RecentTraffic traffic, @Nullable ShopNews news) {

    MachineInstance addTo(MachineInstance instance) {
        instance.setTraffic(traffic);
        instance.setNews(news);
        return instance;
    }
}
