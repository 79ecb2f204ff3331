package io.takt.cli.bench;

import io.takt.cli.bench.internal.ShopRival;
import io.takt.cli.solve.Method;
import io.takt.cli.solve.internal.ShopMethods;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.internal.ShopRecipe;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import io.takt.core.shop.search.ShopSearch;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;

/** The contenders for shops. All are handed the same starting plan, free of charge. */
final class ShopContenders implements Contenders {
    private static final List<ShopRecipe> WARM_UPS = List.of(
            new ShopRecipe(60, 1, 1, 60),
            new ShopRecipe(80, 4, 1, 0),
            new ShopRecipe(150, 10, 8, 0),
            new ShopRecipe(150, 10, 5, 6));

    private final boolean headStart;
    private final List<ShopRival> rivals;

    /** With a head start, that plan is the one of Takt's dispatch rule, and else the file's own order. */
    ShopContenders(boolean headStart) {
        this(
                headStart,
                ServiceLoader.load(ShopRival.class).stream()
                        .map(ServiceLoader.Provider::get)
                        .toList());
    }

    ShopContenders(boolean headStart, List<ShopRival> rivals) {
        this.headStart = headStart;
        this.rivals = rivals;
    }

    @Override
    public List<Method> methods() {
        return ShopMethods.ALL;
    }

    @Override
    public List<String> rivalNames() {
        return rivals.stream().map(ShopRival::name).toList();
    }

    @Override
    public List<Subject> warmUps() {
        return WARM_UPS.stream()
                .<Subject>map(recipe -> new Subject.OfShop("", recipe.generate(WARM_UP_SEED)))
                .toList();
    }

    @Override
    public void checkFits(String name, Subject subject) {
        if (rivalNames().contains(name)
                && ((Subject.OfShop) subject)
                        .shop().machines().stream().anyMatch(machine -> machine.calendar() != null)) {
            throw new InvalidInputException(subject.name() + " has shifts or outages, which " + name
                    + " would ignore; remove them, or use --solvers auto,rule");
        }
    }

    @Override
    public Scorecard.Result solve(String name, Subject subject, SolveOptions options) {
        Shop shop = ((Subject.OfShop) subject).shop();
        ShopSolution byRule = ShopSearch.byRule(shop);
        ShopSchedule start = headStart ? byRule.schedule() : ShopSchedule.asListed(shop);
        Optional<Method> method = Contenders.method(name);
        if (method.isPresent()) {
            ShopSolution found = method.get() == Method.RULE ? byRule : new ShopSearch().improve(start, options);
            return new Scorecard.Result(
                    found.cost(), found.lowerBound(), found.elapsed().toNanos() / 1e9);
        }
        long began = System.nanoTime();
        ShopSchedule found = rivals.get(rivalNames().indexOf(name)).improve(start, options);
        return new Scorecard.Result(
                Math.min(found.cost(), start.cost()), OptionalDouble.empty(), (System.nanoTime() - began) / 1e9);
    }
}
