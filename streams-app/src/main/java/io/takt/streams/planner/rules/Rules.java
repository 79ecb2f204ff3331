package io.takt.streams.planner.rules;

import static java.util.Objects.requireNonNull;

import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.Stamp;
import io.takt.streams.planner.rules.internal.StoredState;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/** The {@link PlanningRules} for a caller that has no Kafka records: each event counts as recorded when it is given. */
public final class Rules {
    /** Orders the events of one moment. Shared, as a machine may pass from one caller's rules to another's. */
    private static final AtomicLong OFFSETS = new AtomicLong();

    private final PlanningRules rules;

    public Rules(Policy policy, Capacity capacity) {
        rules = new PlanningRules(policy, () -> capacity);
    }

    /** Applies an event, given what is remembered of the machine's jobs that are not open. */
    public List<Output> onEvent(Machine machine, Event event, Function<String, Trace> traces, Moment at) {
        long now = at.now().toEpochMilli();
        Stamp stamp = Stamp.of(event.at(), now, 0, OFFSETS.incrementAndGet());
        return outputs(
                rules.onEvent(machine.state, event, stamp, job -> history(traces.apply(job), now), at), event, stamp);
    }

    /** Weighs a worker's answer, however stale, repeated or wrong it is. */
    public List<Output> onAnswer(Machine machine, Answer answer, Moment at) {
        return outputs(rules.onAnswer(machine.state, answer, at));
    }

    /** Whether {@link #onTick} has anything to do, with windows lengthened by the factor {@code stretch}. */
    public boolean isDue(Machine machine, Moment at, double stretch) {
        return rules.isDue(machine.state, at, stretch);
    }

    /** Does whatever time alone has made due. */
    public List<Output> onTick(Machine machine, Moment at, double stretch) {
        return outputs(rules.onTick(machine.state, at, stretch));
    }

    private static History history(Trace trace, long now) {
        if (trace instanceof Trace.Started started) {
            return History.started(started.at().toEpochMilli(), now);
        }
        return trace instanceof Trace.Closed ? History.closed(now) : History.NONE;
    }

    private static List<Output> outputs(List<Effect> effects, Event event, Stamp stamp) {
        List<Output> outputs = outputs(effects);
        if (event instanceof Event.Start start
                && effects.stream().anyMatch(effect -> effect instanceof Effect.Remember kept && !kept.isClosed())) {
            outputs.add(0, new Output.NoteStart(start.job(), Instant.ofEpochMilli(stamp.time())));
        }
        return outputs;
    }

    private static List<Output> outputs(List<Effect> effects) {
        List<Output> outputs = new ArrayList<>();
        for (Effect effect : effects) {
            if (effect instanceof Effect.Publish publish) {
                outputs.add(new Output.Publish(publish.plan()));
            } else if (effect instanceof Effect.Ask ask) {
                outputs.add(new Output.Ask(ask.request(), ask.again()));
            } else if (effect instanceof Effect.Verdict verdict && verdict.status() == Status.REJECTED) {
                outputs.add(new Output.Refuse(requireNonNull(verdict.reason())));
            } else if (effect instanceof Effect.SaveJob save) {
                outputs.add(new Output.SaveJob(save.job().id(), StoredState.write(save.job())));
            } else if (effect instanceof Effect.Remember kept && kept.isClosed()) {
                outputs.add(new Output.CloseJob(kept.job()));
            } else if (effect instanceof Effect.SaveMachine save) {
                outputs.add(new Output.SaveMachine(save.state()));
            } else if (effect instanceof Effect.Expire expire) {
                outputs.add(new Output.Expire(expire.revision()));
            }
        }
        return outputs;
    }
}
