package io.takt.streams.worker.internal;

import io.takt.core.SolveOptions;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Quality;
import io.takt.streams.worker.Engine;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An instance that is solved for its own jobs alone, and can be shown to foresight as a shop. */
interface KnownJobs extends Solvable {
    /** The cheapest plan, with no work spent on choosing among equals. */
    default Answer cheapest(Engine engine, SolveOptions options) {
        return solve(engine, options, better -> {});
    }

    /** A machine that the instance does not name is called {@code lone}. */
    Shop asShop(String lone);

    /** Each machine's jobs in the standing plan; empty to start afresh. */
    Optional<Map<String, List<String>>> standing(String lone);

    /** Each machine's jobs in an answer. */
    Map<String, List<String>> orders(Answer answer, String lone);

    /** The final answer that a schedule of {@link #asShop} makes. */
    Answer answer(ShopSchedule schedule, Quality quality);
}
