package io.takt.streams.worker.internal;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.foresight.internal.Foreseeing;
import io.takt.core.foresight.internal.Foresight;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.Traffic;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.internal.RecentTraffic;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Quality;
import io.takt.schemas.internal.Qualities;
import io.takt.schemas.internal.TrafficAvro;
import io.takt.streams.worker.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * An instance whose shop expects more jobs. The cheapest plan for the known ones is sought first, for its bound and to
 * show what foresight gives up. Nothing is reported on the way, or the floor would see the two orders take turns.
 */
record WithForesight(KnownJobs known, MachineInstance record, OnlineForesight online) implements Solvable {

    private static final double SHARE = 0.6;

    @Override
    public Answer solve(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress) {
        Optional<ForesightHead> head =
                engine.solver() instanceof Foreseeing solver ? online.headFor(record, solver.head()) : Optional.empty();
        if (head.isEmpty()) {
            return known.solve(engine, options, progress);
        }
        long began = System.nanoTime();

        RecentTraffic recent = record.getTraffic();
        Traffic traffic = TrafficAvro.read(recent);
        String lone = traffic.workByMachine().entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse("lone");
        Shop shop = known.asShop(lone);
        SecondSearch split = SecondSearch.of(options, SHARE, shop.jobs().size());
        Answer cheapest = known.cheapest(engine, split.first());
        List<Map<String, List<String>>> starts =
                new ArrayList<>(known.standing(lone).stream().toList());
        starts.add(known.orders(cheapest, lone));
        ShopSchedule schedule = ShopSchedule.of(
                shop, new Foresight(head.get()).plan(shop, starts, traffic, recent.getNow(), split.second()));
        Duration elapsed = Duration.ofNanos(System.nanoTime() - began);
        Quality proven = cheapest.quality();
        List<Solution.Stage> stages = new ArrayList<>(
                proven.stages().stream().limit(Qualities.MAX_STAGES - 1).toList());
        stages.add(new Solution.Stage(Foresight.METHOD, record.getFixedCost() + schedule.cost(), elapsed));
        return known.answer(
                schedule, new Quality(Foresight.METHOD, engine.modelVersion(), proven.lowerBound(), elapsed, stages));
    }

    @Override
    public Optional<Instance> lone() {
        return known.lone();
    }
}
