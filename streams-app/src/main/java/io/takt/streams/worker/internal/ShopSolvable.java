package io.takt.streams.worker.internal;

import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.foresight.internal.FewerChangeovers;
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
    private static final double SHARE_FOR_CHANGEOVERS = 0.3;

    @Override
    public Answer solve(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress) {
        if (engine.method().equals(RULE)) {
            return byRule();
        }
        Shop shop = request.shop();
        SecondSearch split =
                SecondSearch.of(options, SHARE_FOR_CHANGEOVERS, shop.jobs().size());
        // A request with no standing plan wants the solver's own order.
        boolean breaksTies = request.standing().isPresent()
                && split.isOfUseFor(shop.jobs().size())
                && shop.machines().stream()
                        .anyMatch(
                                machine -> !shop.changeoversOf(machine).times().isEmpty());
        ShopSolution best = search(engine, breaksTies ? split.first() : options, progress);
        ShopSchedule chosen = breaksTies ? FewerChangeovers.of(best.schedule(), split.second()) : best.schedule();
        return request.answer(
                new ShopSolution(chosen, best.lowerBound(), best.stages(), best.elapsed()), true, method(engine));
    }

    @Override
    public Answer cheapest(Engine engine, SolveOptions options) {
        return request.answer(search(engine, options, better -> {}), true, method(engine));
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

    private ShopSolution search(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress) {
        ShopSearch search =
                new ShopSearch(better -> progress.accept(() -> request.answer(better, false, method(engine))));
        return request.standing()
                .map(standing -> search.improve(standing, options))
                .orElseGet(() -> search.solve(request.shop(), options));
    }

    private static String method(Engine engine) {
        return engine.method().equals(AUTO) ? AUTO : "search";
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
