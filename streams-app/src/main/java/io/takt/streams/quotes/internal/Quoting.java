package io.takt.streams.quotes.internal;

import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.search.Search;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.planner.rules.internal.Stamp;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.internal.Solvable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out a quote by running the planner's own rules on a copy of a shop, first without the order and then with it. */
public final class Quoting {
    /**
     * Up to this size a short search finds what a worker would. In a larger plan it would also find gains that have
     * nothing to do with the order, so there the order is only put where it costs least.
     */
    private static final int MOST_JOBS_TO_SEARCH = 60;

    private static final SolveOptions SEARCH =
            SolveOptions.within(Duration.ofMillis(150)).withThreads(1);
    private static final Engine ENGINE = new Engine(new Search(), "search", null);

    private final PlanningRules rules;
    private final ShopState copy;
    private final Function<String, History> remembered;
    private final Moment at;

    /** @param remembered gives the history of a predecessor that is not open */
    public Quoting(PlanningRules rules, ShopState copy, Function<String, History> remembered, Instant now) {
        this.rules = rules;
        this.copy = copy;
        this.remembered = remembered;
        at = new Moment(now, 0);
    }

    /** Refuses an order that the planner would not take, or could give no place. */
    public Quote quote(QuoteRequest request) {
        long revision = copy.revision();
        boolean search = copy.size() + request.jobs().size() <= MOST_JOBS_TO_SEARCH;
        Plan before = plan(search);
        Set<String> ids = request.jobs().stream().map(Event.Submit::job).collect(Collectors.toSet());
        for (Event.Submit job : request.jobs()) {
            submit(job, ids);
        }
        Plan after = plan(search);
        for (Plan.Waiting job : after.waiting()) {
            if (ids.contains(job.job())) {
                throw new InvalidInputException("job " + job.job() + " " + job.reason());
            }
        }
        if (after.jobs().stream().noneMatch(entry -> ids.contains(entry.job()))) {
            throw new InvalidInputException("the order holds no work");
        }
        return Quote.between(revision, before, after, ids);
    }

    private void submit(Event.Submit job, Set<String> ids) {
        if (copy.holds(job.job())) {
            throw new InvalidInputException("job " + job.job() + " is open already; give the jobs of a quote new ids");
        }
        Stamp stamp = Stamp.of(null, at.now().toEpochMilli(), 0, 0);
        for (Effect effect :
                rules.onEvent(copy, job, stamp, id -> ids.contains(id) ? History.NONE : remembered.apply(id), at)) {
            if (effect instanceof Effect.Verdict verdict && verdict.status() == Status.REJECTED) {
                throw new InvalidInputException("job " + job.job() + ": " + verdict.reason());
            }
        }
    }

    private Plan plan(boolean search) {
        List<Effect> effects = new ArrayList<>(rules.planAfresh(copy, at));
        for (Effect effect : search ? List.copyOf(effects) : List.<Effect>of()) {
            if (effect instanceof Effect.Request request) {
                effects.addAll(
                        rules.onAnswer(copy, Solvable.of(request.instance()).solve(ENGINE, SEARCH, better -> {}), at));
            }
        }
        return effects.stream()
                .flatMap(
                        effect -> effect instanceof Effect.Publish publish ? Stream.of(publish.plan()) : Stream.empty())
                .reduce((first, last) -> last)
                .orElseThrow();
    }
}
