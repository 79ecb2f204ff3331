package io.takt.streams.planner;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.internal.ShopAvro;
import io.takt.schemas.internal.TopicSchemas;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Whether the registry holds the schemas that shops need. With only those of 0.1, lone machines are still planned. */
final class ShopSupport {
    private static final Logger LOG = LoggerFactory.getLogger(ShopSupport.class);

    private volatile @Nullable String lacking;

    void resolve(Cluster cluster, Topic topic) {
        TopicSchemas.resolveOrReleased(cluster, topic).ifPresent(why -> {
            LOG.warn("Shops and pins are rejected, because {}", why);
            lacking = why;
        });
    }

    @Nullable
    String refusal(Event event) {
        String why = lacking;
        return why != null && (event instanceof Event.Pin || ShopAvro.needsShop(event))
                ? "this planner takes no shops or pins until it is restarted, because " + why
                : null;
    }
}
