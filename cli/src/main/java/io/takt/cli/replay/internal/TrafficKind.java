package io.takt.cli.replay.internal;

import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.TrafficRecipe;
import io.takt.core.internal.Rescale;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;

/**
 * Generated traffic for the ablation. Halfway, the first recipe gives way to the second, whose machines and families
 * must be among the first's.
 */
record TrafficKind(String name, TrafficRecipe first, TrafficRecipe second) {
    private static final TrafficRecipe PLAIN = new TrafficRecipe(1, 1, 0, 0, 0.9, 20, 0.5, 1, 0);
    private static final TrafficRecipe FAMILIES = new TrafficRecipe(1, 1, 8, 0.6, 0.72, 20, 0.5, 1, 0);
    private static final TrafficRecipe QUIET = new TrafficRecipe(1, 1, 3, 0.6, 0.45, 4, 0, 1, 0);
    private static final TrafficRecipe SMALL_PLANT = new TrafficRecipe(3, 2, 5, 0.5, 0.74, 6, 0, 1, 0);
    private static final TrafficRecipe LARGE_PLANT = new TrafficRecipe(5, 3, 8, 0.4, 0.78, 4, 0.6, 1, 0);

    static final List<TrafficKind> ALL = List.of(
            new TrafficKind("machine", PLAIN, PLAIN),
            new TrafficKind("changeovers", FAMILIES, FAMILIES),
            new TrafficKind("small-plant", SMALL_PLANT, SMALL_PLANT),
            new TrafficKind("large-plant", LARGE_PLANT, LARGE_PLANT),
            new TrafficKind("slump", FAMILIES, QUIET),
            new TrafficKind(
                    "rush",
                    new TrafficRecipe(1, 1, 8, 0.6, 0.45, 30, 0, 1, 0),
                    new TrafficRecipe(1, 1, 4, 0.6, 0.78, 8, 1, 3, 0)));

    ShopHistory generate(int jobs, long seed) {
        if (first.equals(second)) {
            return first.generate(jobs, seed);
        }
        ShopHistory before = first.generate(jobs / 2, seed);
        ShopHistory after = second.generate(jobs / 2, seed + 1);
        double change = before.submitted()[before.submitted().length - 1];
        List<ShopJob> all = new ArrayList<>(before.shop().jobs());
        for (ShopJob job : after.shop().jobs()) {
            all.add(new ShopJob(
                    later(job.id()),
                    job.durations(),
                    job.release() + change,
                    Rescale.from((StandardCost) job.cost(), -change),
                    job.family(),
                    job.after().stream().map(TrafficKind::later).toList(),
                    false,
                    Pin.NONE));
        }
        Shop shop = before.shop();
        return new ShopHistory(
                Shop.of(all, List.of(), shop.changeoversOf(shop.machines().get(0))),
                DoubleStream.concat(
                                Arrays.stream(before.submitted()),
                                Arrays.stream(after.submitted()).map(time -> time + change))
                        .toArray(),
                DoubleStream.concat(Arrays.stream(before.overruns()), Arrays.stream(after.overruns()))
                        .toArray());
    }

    private static String later(String id) {
        return "later-" + id;
    }
}
