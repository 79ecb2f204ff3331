package io.takt.streams.planner;

import static java.util.Objects.requireNonNull;

import io.takt.schemas.Topic;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.streams.planner.Outgoing.Route;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Machine;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Output;
import io.takt.streams.planner.rules.Rules;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules for the machines of one partition, and carries out their outputs. Kafka Streams initialises it anew
 * after any rollback, so the machines in memory always match the stores.
 */
final class Shard extends ContextualProcessor<String, Outgoing, String, Outgoing> {
    private static final Duration TICK = Duration.ofMillis(20);
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(1);

    private final Shared shared;
    private final Rules rules;
    private final InternalCodec<PlannerInput> codec = new InternalCodec<>(PlannerInput.class);
    private final Map<String, Machine> machines = new HashMap<>();

    /** When the first event of each open window was read. */
    private final Map<String, Long> firstEvents = new HashMap<>();

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private ShardStores stores;

    Shard(Shared shared, Capacity capacity) {
        this.shared = shared;
        rules = new Rules(shared.policy(), capacity);
    }

    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        super.init(context);
        close();
        stores = new ShardStores(context, shared.policy().jobRetention());
        stores.restore(moment()).forEach(this::hold);
        // Windows must close on a quiet topic too, so they run on the wall clock.
        context.schedule(
                TICK, PunctuationType.WALL_CLOCK_TIME, time -> shared.load().planning(this::tick));
        context.schedule(SWEEP_INTERVAL, PunctuationType.WALL_CLOCK_TIME, time -> stores.sweep(moment().now()));
    }

    @Override
    public void process(Record<String, Outgoing> record) {
        List<PlannerInput> inputs =
                codec.decodeAll(requireNonNull(record.value().bytes()));
        Machine machine = machines.get(record.key());
        Moment at = moment();
        // An answer travels alone.
        if (inputs.get(0).getAnswer() == null) {
            Machine named = machine == null ? new Machine(record.key(), stores.expiredRevision(), at.now()) : machine;
            shared.load().applying(() -> inputs.forEach(input -> take(input.getEvent(), named, at)));
            shared.metrics().tookEvents(inputs.size());
        } else if (machine != null) {
            Answer answer = Answer.fromAvro(inputs.get(0).getAnswer());
            shared.load().planning(() -> run(machine, at, null, () -> rules.onAnswer(machine, answer, at)));
        }
    }

    @Override
    public void close() {
        List.copyOf(machines.values()).forEach(this::release);
    }

    private void take(InboxEvent input, Machine machine, Moment at) {
        Event event = Inbox.read(machine.id(), input);
        if (shared.load().isFull() && needsRoom(event, machine)) {
            String reason = "the planner is full; add a planner, or raise its heap or planner.memory.mb";
            send(machine, shared.rejects().of(machine.id(), input, reason), at);
            return;
        }
        if (!machine.hasOpenWindow()) {
            firstEvents.put(machine.id(), input.getReceivedAt());
        }
        if (machine.isBlank()) {
            hold(machine);
        }
        run(
                machine,
                at,
                input,
                () -> rules.onEvent(machine, event, job -> stores.trace(machine.id(), job, at.now()), at));
        if (machine.isBlank()) {
            release(machine);
        } else if (!machine.hasOpenWindow()) {
            firstEvents.remove(machine.id());
        }
    }

    /** Events that free memory, or leave it as it is, always pass. */
    private static boolean needsRoom(Event event, Machine machine) {
        if (event instanceof Event.Submit submit) {
            return !machine.holds(submit.job())
                    || !submit.terms().curve().points().isEmpty();
        }
        return event instanceof Event.SetCalendar && machine.isBlank();
    }

    private void tick() {
        double stretch = shared.load().stretch();
        Moment at = moment();
        List<Machine> due = machines.values().stream()
                .filter(machine -> rules.isDue(machine, at, stretch))
                .toList();
        for (Machine machine : due) {
            Moment now = moment();
            run(machine, now, null, () -> rules.onTick(machine, now, stretch));
        }
    }

    private void run(Machine machine, Moment at, @Nullable InboxEvent input, Supplier<List<Output>> rule) {
        int jobs = machine.size();
        long bytes = machine.bytes();
        List<Output> outputs = rule.get();
        shared.load().hold(0, machine.size() - jobs, machine.bytes() - bytes);
        for (Output output : outputs) {
            if (output instanceof Output.SaveJob save) {
                stores.save(machine.id(), save.job(), save.state());
            } else if (output instanceof Output.CloseJob close) {
                stores.close(machine.id(), close.job(), at.now());
            } else if (output instanceof Output.NoteStart note) {
                stores.noteStart(machine.id(), note.job(), note.at(), at.now());
            } else if (output instanceof Output.SaveMachine save) {
                stores.save(machine.id(), save.state());
            } else if (output instanceof Output.Publish publish) {
                publish(machine, publish.plan(), at);
            } else if (output instanceof Output.Ask ask) {
                ask(machine, ask, at);
            } else if (output instanceof Output.Refuse refuse && input != null) {
                send(machine, shared.rejects().of(machine.id(), input, refuse.reason()), at);
            } else if (output instanceof Output.Expire expire) {
                stores.expire(machine.id(), expire.revision());
                release(machine);
                send(machine, new Outgoing(Route.SCHEDULES, null), at);
            }
        }
    }

    private void publish(Machine machine, Plan plan, Moment at) {
        send(machine, new Outgoing(Route.SCHEDULES, shared.format().encode(shared.cluster(), plan)), at);
        shared.metrics().published(plan);
        Long firstEvent = firstEvents.remove(machine.id());
        if (firstEvent != null) {
            shared.metrics().closedWindow(Duration.ofMillis(at.tick() - firstEvent));
        }
    }

    private void ask(Machine machine, Output.Ask ask, Moment at) {
        byte[] instance = shared.cluster().encode(Topic.INSTANCES, ask.request().toAvro());
        send(machine, new Outgoing(Route.INSTANCES, instance), at);
        if (ask.again()) {
            shared.metrics().timedOut();
        }
    }

    private void send(Machine machine, Outgoing outgoing, Moment at) {
        context().forward(new Record<>(machine.id(), outgoing, at.tick()));
    }

    private void hold(Machine machine) {
        machines.put(machine.id(), machine);
        shared.load().hold(1, machine.size(), machine.bytes());
    }

    private void release(Machine machine) {
        machines.remove(machine.id());
        firstEvents.remove(machine.id());
        shared.load().hold(-1, -machine.size(), -machine.bytes());
    }

    private Moment moment() {
        return new Moment(
                Instant.ofEpochMilli(shared.clock().millis()), context().currentSystemTimeMs());
    }
}
