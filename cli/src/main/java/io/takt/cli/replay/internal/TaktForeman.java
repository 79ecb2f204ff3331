package io.takt.cli.replay.internal;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.solve.Method;
import io.takt.cli.stack.internal.ClockScale;
import io.takt.cli.stack.internal.Numbering;
import io.takt.cli.stack.internal.ShopEvents;
import io.takt.core.InvalidInputException;
import io.takt.core.SolveOptions;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.foresight.internal.Foreseeing;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.replay.internal.Foreman;
import io.takt.core.replay.internal.ShopFloor;
import io.takt.core.search.Search;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.schemas.Durations;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.planner.rules.internal.Stamp;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.internal.OnlineForesight;
import io.takt.streams.worker.internal.Solvable;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Follows Takt's plan. The planner's own rules and a worker's solve run here on simulated time, with no Kafka between them. */
final class TaktForeman implements Foreman {
    private static final String SHOP = "replay";

    private final Shop shop;
    private final Numbering numbering;
    private final ShopEvents events;
    private final PlanningRules rules;
    private final ShopState state;
    private final Engine engine;
    private final OnlineForesight online;
    private final SolveOptions options;
    private final Map<String, History> closed = new HashMap<>();
    private long offset;
    private @Nullable Plan plan;

    /**
     * With a work limit among the options, a run gives the same result on any computer.
     *
     * @param head null to follow the cheapest plans
     */
    TaktForeman(
            ShopProblem problem,
            Settings settings,
            @Nullable ForesightHead head,
            OnlineForesight online,
            SolveOptions options) {
        this.online = online;
        this.options = options;
        engine = head == null
                ? new Engine(new Search(), Method.SEARCH.toString(), null)
                : new Engine(new Foreseeing.AfterSearch(head), Method.AUTO.toString(), null);
        shop = problem.shop();
        numbering = new Numbering(problem);
        events = numbering.events(SHOP, problem);
        // The floor reports all progress, and asks for a plan whenever it needs one.
        Policy policy = Policy.of(settings.with("planner.progress", "reported")
                .with("planner.window.count", String.valueOf(Integer.MAX_VALUE))
                .with("planner.weight.unit", Durations.format(ClockScale.WEIGHT_UNIT)));
        rules = new PlanningRules(policy, () -> Capacity.FULL);
        state = new ShopState(SHOP, 0, numbering.zero());
        events.settings().forEach(event -> send(event, 0));
    }

    @Override
    public void announced(int job, ShopFloor floor) {
        send(events.submit(shop.jobs().get(job)), floor.now());
    }

    @Override
    public void finished(int job, ShopFloor floor) {
        send(new Event.Finish(SHOP, Numbering.job(job), null), floor.now());
    }

    @Override
    public double decide(ShopFloor floor) {
        Moment at = new Moment(numbering.instant(floor.now()), 0);
        carryOut(rules.planAfresh(state, at), at);
        double again = Double.POSITIVE_INFINITY;
        BitSet seen = new BitSet();
        for (Plan.Entry entry : requireNonNull(plan).jobs()) {
            int on = Integer.parseInt(requireNonNull(entry.placement()).on());
            int job = Integer.parseInt(entry.job());
            if (!seen.get(on) && floor.canBegin(job, on)) {
                double latest = floor.latestBegin(job, on, numbering.time(entry.start()));
                if (numbering.instant(latest).isAfter(at.now())) {
                    again = Math.min(again, latest);
                } else {
                    begin(floor, job, on, entry);
                }
            }
            seen.set(on);
        }
        return again;
    }

    /** To the planner, the job runs from the start of its changeover, and takes that much longer. */
    private void begin(ShopFloor floor, int job, int on, Plan.Entry planned) {
        ShopMachine machine = shop.machines().get(on);
        ShopJob given = shop.jobs().get(job);
        double work = requireNonNull(given.durations().get(machine.name()));
        WorkingTime calendar = machine.calendar();
        double start = Math.max(numbering.time(planned.start()), machine.end(floor.now(), floor.setup(job, on)));
        double before = calendar == null ? start - floor.now() : calendar.workBetween(floor.now(), start);
        if (before > 0) {
            send(
                    events.submit(new ShopJob(
                            given.id(),
                            Map.of(machine.name(), before + work),
                            given.release(),
                            given.cost(),
                            given.family(),
                            given.after(),
                            false,
                            Pin.NONE)),
                    floor.now());
        }
        send(new Event.Start(SHOP, Numbering.job(job), null, Numbering.machine(on)), floor.now());
        floor.begin(job, on);
    }

    private void send(Event event, double time) {
        Moment at = new Moment(numbering.instant(time), 0);
        Stamp stamp = Stamp.of(null, at.now().toEpochMilli(), 0, offset++);
        carryOut(rules.onEvent(state, event, stamp, job -> closed.getOrDefault(job, History.NONE), at), at);
    }

    private void carryOut(List<Effect> effects, Moment at) {
        for (Effect effect : effects) {
            if (effect instanceof Effect.Publish publish) {
                plan = publish.plan();
            } else if (effect instanceof Effect.Remember kept) {
                closed.put(kept.job(), kept.history());
            } else if (effect instanceof Effect.Request request) {
                carryOut(
                        rules.onAnswer(
                                state,
                                Solvable.of(request.instance(), online).solve(engine, options, better -> {}),
                                at),
                        at);
            } else if (effect instanceof Effect.Verdict verdict && verdict.status() == Status.REJECTED) {
                throw new InvalidInputException("the planner cannot take this history: " + verdict.reason());
            }
        }
    }
}
