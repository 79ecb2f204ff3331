package io.takt.streams.worker.internal;

import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Quality;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** An instance that is solved for its own jobs alone, and can be shown to foresight as a shop. */
interface KnownJobs extends Solvable {
    /** A machine that the instance does not name is called {@code lone}. */
    Shop asShop(String lone);

    /** Each machine's jobs in the standing plan; empty to start afresh. */
    Optional<Map<String, List<String>>> standing(String lone);

    /** Each machine's jobs in an answer. */
    Map<String, List<String>> orders(Answer answer, String lone);

    /** The final answer that a schedule of {@link #asShop} makes. */
    Answer answer(ShopSchedule schedule, Quality quality);
}
