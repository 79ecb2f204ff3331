package io.takt.streams.planner;

import static java.util.Objects.requireNonNull;

import io.takt.schemas.Topic;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.Outgoing.Route;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.History;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.planner.rules.internal.Stamp;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Runs the rules for the lone machines and shops of one partition, and carries out their effects. Kafka Streams initialises it anew
 * after any rollback, so what is in memory always matches the stores.
 */
final class Shard extends ContextualProcessor<String, Outgoing, String, Outgoing> {
    private static final Duration TICK = Duration.ofMillis(20);
    private static final Duration SWEEP_INTERVAL = Duration.ofSeconds(1);

    /** How long assumed progress waits for more events from before a restart, which may say otherwise. */
    private static final long CATCH_UP_MS = 3000;

    private final Shared shared;
    private final PlanningRules rules;
    private final InternalCodec<PlannerInput> codec = Inbox.codec();
    private final Map<String, ShopState> shops = new HashMap<>();
    private final List<Cancellable> timers = new ArrayList<>();

    /** When the first event of each open window was read. */
    private final Map<String, Long> firstEvents = new HashMap<>();

    /** What was last too large to send, so that it is reported once. */
    private final Set<Withheld> withheld = new HashSet<>();

    private Queue<ShardCopies.Wanted> copiesWanted = new ArrayDeque<>();

    private long restoredAt;
    private long catchingUpUntil;

    @SuppressWarnings("NullAway.Init") // Kafka Streams calls init first.
    private ShardStores stores;

    private record Withheld(String shop, Route route) {}

    Shard(Shared shared) {
        this.shared = shared;
        rules = new PlanningRules(shared.policy(), shared.room()::capacity);
    }

    @Override
    public void init(ProcessorContext<String, Outgoing> context) {
        super.init(context);
        close();
        stores = new ShardStores(context, shared.policy().jobRetention());
        Moment at = moment();
        stores.restore(at, this::hold);
        restoredAt = at.now().toEpochMilli();
        boolean assumes = shared.policy().progress() == Policy.Progress.ASSUMED && !shops.isEmpty();
        catchingUpUntil = assumes ? at.tick() + CATCH_UP_MS : Long.MIN_VALUE;
        shared.load().holdShards(1);
        copiesWanted = shared.copies().join(context.taskId().partition());
        // Windows must close on a quiet topic too, so they run on the wall clock.
        timers.add(context.schedule(
                TICK, PunctuationType.WALL_CLOCK_TIME, time -> shared.load().planning(this::tick)));
        timers.add(context.schedule(
                SWEEP_INTERVAL, PunctuationType.WALL_CLOCK_TIME, time -> stores.sweep(moment().now())));
    }

    @Override
    public void process(Record<String, Outgoing> record) {
        List<PlannerInput> inputs =
                codec.decodeAll(requireNonNull(record.value().bytes()));
        ShopState shop = shops.get(record.key());
        Moment at = moment();
        // An answer travels alone.
        if (inputs.get(0).getAnswer() == null) {
            ShopState named = shop == null ? new ShopState(record.key(), stores.expiredRevision(), at.now()) : shop;
            shared.load().applying(() -> {
                inputs.forEach(input -> take(input.getEvent(), named, at));
                stores.flush(named);
            });
            shared.metrics().tookEvents(inputs.size());
        } else if (shop != null && at.tick() >= catchingUpUntil) {
            Answer answer = Answer.fromAvro(inputs.get(0).getAnswer());
            shared.load().answering(() -> {
                run(shop, at, null, () -> rules.onAnswer(shop, answer, at));
                stores.flush(shop);
            });
        }
    }

    /** A task that is revived keeps its timers unless they are cancelled. */
    @Override
    public void close() {
        if (!timers.isEmpty()) {
            shared.load().holdShards(-1);
        }
        shared.copies().leave(copiesWanted);
        timers.forEach(Cancellable::cancel);
        timers.clear();
        withheld.clear();
        List.copyOf(shops.values()).forEach(this::release);
    }

    private void take(InboxEvent input, ShopState shop, Moment at) {
        Event event = Inbox.read(shop.id(), input);
        Stamp stamp = Inbox.stamp(event, input);
        if (at.tick() < catchingUpUntil && stamp.recorded() < restoredAt) {
            catchingUpUntil = at.tick() + CATCH_UP_MS;
        }
        String refusal = shared.load().isFull() && needsRoom(event, shop)
                ? "the planner is full; add a planner, or raise its heap or planner.memory.mb"
                : shared.shopSupport().refusal(event);
        if (refusal != null) {
            report(shop, input, new Effect.Verdict(Status.REJECTED, refusal), at);
            return;
        }
        if (!shop.hasOpenWindow()) {
            firstEvents.put(shop.id(), input.getReceivedAt());
        }
        if (shop.isBlank()) {
            hold(shop);
        }
        Function<String, History> remembered = job -> stores.history(shop.id(), job, stamp.recorded());
        run(shop, at, input, () -> rules.onEvent(shop, event, stamp, remembered, at));
        if (shop.isBlank()) {
            release(shop);
        } else if (!shop.hasOpenWindow()) {
            firstEvents.remove(shop.id());
        }
    }

    /** Events that free memory, or leave it as it is, always pass. */
    private static boolean needsRoom(Event event, ShopState shop) {
        if (event instanceof Event.WithTerms submit) {
            return !shop.holds(submit.job()) || !submit.terms().curve().points().isEmpty();
        }
        return event instanceof Event.SetChangeovers || (!(event instanceof Event.OfJob) && shop.isBlank());
    }

    private void tick() {
        double stretch = shared.load().stretch();
        Moment at = moment();
        if (at.tick() < catchingUpUntil) {
            return;
        }
        List<ShopState> due = shops.values().stream()
                .filter(shop -> rules.isDue(shop, at, stretch))
                .toList();
        for (ShopState shop : due) {
            Moment now = moment();
            run(shop, now, null, () -> rules.onTick(shop, now, stretch));
            stores.flush(shop);
        }
        serveCopy(at);
    }

    /** One for each tick at most. */
    private void serveCopy(Moment at) {
        ShardCopies.Wanted wanted = copiesWanted.poll();
        if (wanted != null) {
            ShopState shop = shops.getOrDefault(wanted.shop(), new ShopState(wanted.shop(), 0, at.now()));
            Map<String, History> closed = new HashMap<>();
            wanted.jobs()
                    .forEach(job -> closed.put(
                            job, stores.history(shop.id(), job, at.now().toEpochMilli())));
            wanted.copy().complete(new ShardCopies.Copy(shop.snapshot(), closed));
        }
    }

    private void run(ShopState shop, Moment at, @Nullable InboxEvent input, Supplier<List<Effect>> rule) {
        int jobs = shop.size();
        long bytes = shop.bytes();
        List<Effect> effects = rule.get();
        shared.load().hold(0, shop.size() - jobs, shop.bytes() - bytes);
        for (Effect effect : effects) {
            if (effect instanceof Effect.SaveJob save) {
                stores.saveLater(save.job());
            } else if (effect instanceof Effect.Verdict verdict) {
                report(shop, requireNonNull(input), verdict, at);
            } else if (effect instanceof Effect.Remember kept) {
                stores.remember(shop.id(), kept, at.now());
            } else if (effect instanceof Effect.SaveStarts save) {
                stores.saveStartsLater(save.on());
            } else if (effect instanceof Effect.SaveSettings save) {
                stores.save(shop.id(), save);
            } else if (effect instanceof Effect.ForgetMachine unused) {
                stores.forget(shop.id(), unused.on());
            } else if (effect instanceof Effect.Implied change) {
                shared.reports().ofJob(change, shop, input, report -> send(shop, report, at));
            } else if (effect instanceof Effect.SaveMachine save) {
                stores.save(shop.id(), save.state());
            } else if (effect instanceof Effect.Publish publish) {
                publish(shop, publish.plan(), at);
            } else if (effect instanceof Effect.Request request) {
                ask(shop, request, at);
            } else if (effect instanceof Effect.Expire expire) {
                stores.expire(shop.id(), expire.revision());
                release(shop);
                send(shop, new Outgoing(Route.SCHEDULES, null), at);
            }
        }
    }

    private void report(ShopState shop, InboxEvent input, Effect.Verdict verdict, Moment at) {
        shared.reports().ofEvent(input, shop.id(), verdict, shop.coveringRevision(), report -> send(shop, report, at));
    }

    private void publish(ShopState shop, Plan plan, Moment at) {
        Long firstEvent = firstEvents.remove(shop.id());
        if (!sendIfItFits(shop, Route.SCHEDULES, shared.format().encode(shared.cluster(), plan), at)) {
            return;
        }
        shared.metrics().published(plan);
        if (firstEvent != null) {
            shared.metrics().closedWindow(Duration.ofMillis(at.tick() - firstEvent));
        }
    }

    private void ask(ShopState shop, Effect.Request request, Moment at) {
        MachineInstance instance = request.instance();
        byte[] value = shared.cluster().encode(Topic.INSTANCES, instance);
        if (instance.getNews() != null && value.length > shared.room().valueBytes(Route.INSTANCES)) {
            instance.setNews(null);
            value = shared.cluster().encode(Topic.INSTANCES, instance);
        }
        sendIfItFits(shop, Route.INSTANCES, value, at);
        if (request.again()) {
            shared.metrics().timedOut();
        }
    }

    /** A machine can hold more than fits if a limit was lowered, or is found only now. It keeps its jobs. */
    private boolean sendIfItFits(ShopState shop, Route route, byte[] value, Moment at) {
        if (value.length <= shared.room().valueBytes(route)) {
            withheld.remove(new Withheld(shop.id(), route));
            send(shop, new Outgoing(route, value), at);
            return true;
        }
        shared.metrics().oversized();
        if (withheld.add(new Withheld(shop.id(), route))) {
            String what = route == Route.SCHEDULES ? "its plan " : "its instance for the workers ";
            shared.reports()
                    .withheld(
                            shop.id(),
                            what + shared.room().explain(route, value.length),
                            report -> send(shop, report, at));
        }
        return false;
    }

    private void send(ShopState shop, Outgoing outgoing, Moment at) {
        context().forward(new Record<>(shop.id(), outgoing, at.tick()));
    }

    private void hold(ShopState shop) {
        shops.put(shop.id(), shop);
        shared.load().hold(1, shop.size(), shop.bytes());
    }

    private void release(ShopState shop) {
        shops.remove(shop.id());
        firstEvents.remove(shop.id());
        shared.load().hold(-1, -shop.size(), -shop.bytes());
    }

    private Moment moment() {
        return new Moment(
                Instant.ofEpochMilli(shared.clock().millis()), context().currentSystemTimeMs());
    }
}
