package io.takt.labeler.service;

import io.takt.labeler.Recipe;
import io.takt.labeler.Request;
import io.takt.schemas.Settings;
import java.time.Duration;

/** How a labeler samples the instances that the planner publishes. */
record LiveSettings(boolean enabled, Duration interval, int minJobs, Recipe recipe) {
    static LiveSettings of(Settings settings) {
        return new LiveSettings(
                settings.flag("labeler.live.enabled", true),
                settings.duration("labeler.live.interval", Duration.ofSeconds(30)),
                settings.integer("labeler.live.min.jobs", 10, 1, Request.MAX_JOBS),
                new Recipe(
                        settings.integer("labeler.live.max.duration", 5, 1, Recipe.MAX_DURATION),
                        settings.duration("labeler.live.time.limit", Duration.ofSeconds(8)),
                        settings.number("labeler.live.target.gap", 0.05, 0, 100) / 100,
                        true,
                        true));
    }
}
