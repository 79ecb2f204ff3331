package io.takt.streams.worker.internal;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.SolveRequest;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.TieBreak;
import io.takt.umsnn.internal.NetworkStage;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A lone machine's jobs, which the engine's own solver orders. */
final class LoneSolvable implements KnownJobs {
    private final SolveRequest request;
    private final Instance instance;

    LoneSolvable(SolveRequest request) {
        this.request = request;
        instance = request.working();
    }

    @Override
    public Answer solve(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress) {
        SolveOptions heard = options.withListener(better -> progress.accept(() -> answer(engine, better, false)));
        return answer(engine, engine.solver().solve(instance, request.startingFromStanding(instance, heard)), true);
    }

    @Override
    public Shop asShop(String lone) {
        WorkCalendar calendar = request.calendar();
        WorkingTime hours =
                calendar.isUnbrokenFrom(request.zero()) ? null : calendar.from(request.zero(), request.unit());
        List<ShopJob> jobs = request.instance().jobs().stream()
                .map(job -> ShopJob.of(job.id(), job.duration(), lone)
                        .withRelease(job.release())
                        .withCost(job.cost()))
                .toList();
        return Shop.of(jobs, List.of(new ShopMachine(lone, hours, null, null)), Changeovers.NONE);
    }

    @Override
    public Optional<Map<String, List<String>>> standing(String lone) {
        List<String> order =
                request.standing().stream().map(job -> instance.job(job).id()).toList();
        return order.isEmpty() ? Optional.empty() : Optional.of(Map.of(lone, order));
    }

    @Override
    public Map<String, List<String>> orders(Answer answer, String lone) {
        return Map.of(lone, answer.order());
    }

    @Override
    public Optional<Instance> lone() {
        return Optional.of(instance);
    }

    @Override
    public Answer answer(ShopSchedule schedule, Quality quality) {
        List<String> order =
                schedule.slots().stream().map(slot -> slot.job().id()).toList();
        return new Answer(request.machine(), request.revision(), true, order, quality);
    }

    private Answer answer(Engine engine, Solution solution, boolean isFinal) {
        // A request with no standing plan wants the solver's own order.
        Solution chosen = request.standing().isEmpty() ? solution : TieBreak.apply(solution);
        String modelVersion = NetworkStage.ranIn(solution) ? engine.modelVersion() : null;
        return Answer.of(request, chosen, isFinal, engine.method(), modelVersion);
    }
}
