package io.takt.streams.worker.internal;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.foresight.internal.Foresight;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import io.takt.core.shop.search.ShopSearch;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Quality;
import io.takt.schemas.internal.ShopRequest;
import io.takt.streams.worker.Engine;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A shop's jobs. Every method but the rule searches, as the others know only lone machines. */
record ShopSolvable(ShopRequest request) implements KnownJobs {
    @Override
    public Answer solve(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress) {
        if (engine.method().equals(RULE)) {
            return byRule();
        }
        String method = engine.method().equals(AUTO) ? AUTO : "search";
        ShopSearch search = new ShopSearch(better -> progress.accept(() -> request.answer(better, false, method)));
        ShopSolution best = request.standing()
                .map(standing -> search.improve(standing, options))
                .orElseGet(() -> search.solve(request.shop(), options));
        return request.answer(best, true, method);
    }

    @Override
    public Shop asShop(String lone) {
        return request.shop();
    }

    @Override
    public Optional<Map<String, List<String>>> standing(String lone) {
        return request.standing().map(Foresight::orders);
    }

    @Override
    public Map<String, List<String>> orders(Answer answer, String lone) {
        return request.orders(answer.order(), answer.on());
    }

    @Override
    public Optional<Instance> lone() {
        return Optional.empty();
    }

    @Override
    public Answer answer(ShopSchedule schedule, Quality quality) {
        return request.answer(schedule, true, quality);
    }

    /** The rule may find no way to keep the pins, and the standing plan has one. */
    private Answer byRule() {
        try {
            return request.answer(ShopSearch.byRule(request.shop()), true, RULE);
        } catch (InvalidInputException noWay) {
            ShopSchedule standing = request.standing().orElseThrow(() -> noWay);
            return request.answer(
                    new ShopSolution(standing, OptionalDouble.empty(), List.of(), Duration.ZERO), true, RULE);
        }
    }
}
