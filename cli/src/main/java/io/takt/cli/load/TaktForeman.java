package io.takt.cli.load;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Machine;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Output;
import io.takt.streams.planner.rules.Policy;
import io.takt.streams.planner.rules.Rules;
import io.takt.streams.planner.rules.Trace;
import io.takt.streams.worker.TieBreak;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Follows Takt's plan. The planner's own rules and a solver run here on simulated time, with no Kafka between them. */
final class TaktForeman implements Foreman {
    private static final String MACHINE = "shop";

    private final Rules rules;
    private final Solver solver;
    private final SolveOptions options;
    private final Machine machine = new Machine(MACHINE, 0, Instant.EPOCH);
    private String first = "";
    private long tick;

    TaktForeman(Policy policy, Solver solver, SolveOptions options) {
        rules = new Rules(policy, Capacity.FULL);
        this.solver = solver;
        this.options = options;
    }

    @Override
    public Order next(List<Order> waiting, long now) {
        // Long enough for any window to close. The shop's own clock stands still while Takt thinks.
        tick += Duration.ofHours(1).toMillis();
        carryOut(rules.onTick(machine, moment(now), 1), now);
        return waiting.stream()
                .filter(order -> name(order).equals(first))
                .findFirst()
                .orElseThrow();
    }

    @Override
    public void announced(Order order) {
        long duration = Duration.ofMinutes(order.estimate()).toMillis();
        Terms terms = new Terms(
                duration, time(order.release()), time(order.due()), order.weight(), 0, 1, null, 0, Curve.NONE);
        send(new Event.Submit(MACHINE, name(order), terms, null), order.known());
    }

    @Override
    public void started(Order order, long now) {
        send(new Event.Start(MACHINE, name(order), null), now);
    }

    @Override
    public void finished(Order order, long now) {
        send(new Event.Finish(MACHINE, name(order), null), now);
    }

    private void send(Event event, long now) {
        carryOut(rules.onEvent(machine, event, job -> Trace.NONE, moment(now)), now);
    }

    private void carryOut(List<Output> outputs, long now) {
        for (Output output : outputs) {
            if (output instanceof Output.Publish publish
                    && !publish.plan().jobs().isEmpty()) {
                first = publish.plan().jobs().get(0).job();
            } else if (output instanceof Output.Ask ask) {
                carryOut(rules.onAnswer(machine, solve(ask.request()), moment(now)), now);
            }
        }
    }

    private Answer solve(SolveRequest request) {
        Instance instance = request.working();
        Solution solution = solver.solve(instance, request.startingFromStanding(instance, options));
        return Answer.of(request, TieBreak.apply(solution), true, "search", null);
    }

    private Moment moment(long now) {
        return new Moment(time(now), tick);
    }

    private static Instant time(long minute) {
        return Instant.EPOCH.plus(Duration.ofMinutes(minute));
    }

    private static String name(Order order) {
        return String.valueOf(order.id());
    }
}
