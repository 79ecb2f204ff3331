package io.takt.cli.soak.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.shop.Changeovers;
import io.takt.schemas.Cluster;
import io.takt.schemas.Durations;
import io.takt.schemas.Failures;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * Submits and cancels the jobs of lone machines and shops, remembers which are open, and holds every published plan to the
 * planner's promises. A broken promise is an {@link IllegalStateException}.
 */
public final class Ledger implements AutoCloseable {
    private static final int MACHINES = 8;
    /** Of those. */
    private static final int SHOPS = 2;

    private static final List<String> SHOP_MACHINES = List.of("Saw", "Mill 1", "Mill 2");
    private static final long CHANGEOVER_MS = 300_000;
    private static final int BACKLOG = 25;
    private static final Duration POLL = Duration.ofMillis(100);

    private final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final Consumer<String, byte[]> schedules;
    private final Random random;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, List<String>> openJobs = new HashMap<>();
    /** By id, which is unique over all shops. */
    private final Map<String, Step> steps = new ConcurrentHashMap<>();

    private final Map<String, Plan> latest = new HashMap<>();
    private final AtomicInteger acknowledged = new AtomicInteger();
    private final AtomicReference<Exception> failure = new AtomicReference<>();
    private int sent;
    private int turn;

    public Ledger(Cluster cluster, long seed) {
        this.cluster = cluster;
        random = new Random(seed);
        producer = cluster.producer();
        schedules = cluster.follow(Topic.SCHEDULES);
        // The first event in Avro needs the registry, which may be down by then.
        cluster.encode(Topic.JOBS, EventAvro.write(new Event.Cancel("any", "any", null)));
    }

    /** Sends events until the result is cancelled. */
    public Future<?> stream(int eventsPerSecond) {
        Runnable step = () -> {
            try {
                sendNext();
            } catch (RuntimeException e) {
                failure.compareAndSet(null, e);
            }
        };
        return timer.scheduleWithFixedDelay(step, 0, 1_000_000 / eventsPerSecond, TimeUnit.MICROSECONDS);
    }

    /** One event for each machine. */
    public synchronized void sendRound() {
        for (int machine = 0; machine < MACHINES; machine++) {
            sendNext();
        }
    }

    public synchronized void submit(String machine, String job, byte[] event) {
        openJobs.computeIfAbsent(machine, name -> new ArrayList<>()).add(job);
        send(machine, event);
    }

    /** Holds the stream until Kafka has every event, and each machine's plan is settled and has just its open jobs. */
    public synchronized void awaitEveryJobPlanned(Predicate<Plan> settled, Duration patience) {
        long began = System.nanoTime();
        for (Optional<String> gap = discrepancy(settled); gap.isPresent(); gap = discrepancy(settled)) {
            if (System.nanoTime() - began > patience.toNanos()) {
                throw new IllegalStateException("after " + Durations.format(patience) + ", " + gap.get());
            }
            readPlans();
        }
    }

    /** Checks the plans that have come, and counts them. Call it from one thread. */
    public int readPlans() {
        var records = schedules.poll(POLL);
        for (var record : records) {
            Plan plan = Plans.read(cluster, record);
            Plan before = latest.put(plan.machine(), plan);
            require(before == null || plan.revision() > before.revision(), "the revision did not rise", plan);
            require(jobsOf(plan).size() == plan.jobs().size(), "a job is planned twice", plan);
            checkPlaces(plan);
        }
        return records.count();
    }

    /** A job that was lost and then cancelled shows only here. */
    public void requireNoRejects() {
        try (Consumer<String, byte[]> rejects = cluster.follow(Topic.REJECTS)) {
            if (rejects.endOffsets(rejects.assignment()).values().stream().anyMatch(end -> end > 0)) {
                throw new IllegalStateException("a sound event is on " + cluster.topic(Topic.REJECTS));
            }
        }
    }

    int acknowledged() {
        return acknowledged.get();
    }

    @Override
    public void close() {
        timer.shutdownNow();
        producer.close(Duration.ZERO);
        schedules.close();
    }

    private Optional<String> discrepancy(Predicate<Plan> settled) {
        Exception error = failure.get();
        if (error != null) {
            throw new IllegalStateException("an event could not be sent: " + Failures.describe(error), error);
        }
        if (acknowledged.get() < sent) {
            return Optional.of("Kafka has not acknowledged " + (sent - acknowledged.get()) + " events");
        }
        for (var open : openJobs.entrySet()) {
            Plan plan = latest.get(open.getKey());
            if (plan == null || !jobsOf(plan).equals(new HashSet<>(open.getValue())) || !settled.test(plan)) {
                return Optional.of(open.getKey() + " has the open jobs " + open.getValue() + " but the plan " + plan);
            }
        }
        return Optional.empty();
    }

    private void checkPlaces(Plan plan) {
        Map<String, Plan.Entry> lastOn = new HashMap<>();
        Map<String, Instant> ends = new HashMap<>();
        plan.jobs().forEach(job -> ends.put(job.job(), job.end()));
        for (Plan.Entry job : plan.jobs()) {
            String on =
                    job.placement() == null ? plan.machine() : job.placement().on();
            Plan.Entry before = lastOn.put(on, job);
            Instant free = before == null ? Instant.MIN : before.end();
            Step step = steps.get(job.job());
            if (step != null) {
                require(step.durationsMs().containsKey(on), "a job is on a machine that cannot do it", plan);
                require(
                        step.after().stream().map(ends::get).noneMatch(end -> end != null && end.isAfter(job.start())),
                        "a job starts before its predecessor ends",
                        plan);
                boolean changes = before != null
                        && !Objects.equals(
                                step.family(),
                                requireNonNull(steps.get(before.job())).family());
                free = changes ? free.plusMillis(CHANGEOVER_MS) : free;
            }
            require(
                    !job.start().isBefore(free) && job.end().isAfter(job.start()),
                    "jobs overlap, or skip a changeover",
                    plan);
        }
    }

    private Step randomStep(List<String> open, long durationMs) {
        Map<String, Long> durations = new HashMap<>();
        for (int choice = 0; choice < 2; choice++) {
            durations.put(SHOP_MACHINES.get(random.nextInt(SHOP_MACHINES.size())), durationMs * (1 + choice));
        }
        List<String> after = open.isEmpty() || random.nextBoolean() ? List.of() : List.of(open.get(open.size() - 1));
        return new Step(durations, random.nextBoolean() ? "light" : "dark", after, false, null, false);
    }

    private synchronized void sendNext() {
        boolean isShop = turn % MACHINES < SHOPS;
        String machine = (isShop ? "shop-" : "machine-") + turn % MACHINES;
        if (turn++ < SHOPS) {
            // Sent once, so that each later plan shows whether the planner still has it.
            var table = Map.of(Changeovers.ANY, Map.of("light", CHANGEOVER_MS, "dark", CHANGEOVER_MS));
            send(machine, EventJson.write(new Event.SetChangeovers(machine, null, table, null, null)));
        }
        List<String> jobs = openJobs.computeIfAbsent(machine, name -> new ArrayList<>());
        Event event;
        if (random.nextInt(2 * BACKLOG) < jobs.size()) {
            event = new Event.Cancel(machine, jobs.remove(random.nextInt(jobs.size())), null);
        } else {
            Instant due = Instant.now().plus(Duration.ofMinutes(random.nextInt(240)));
            Terms terms = Terms.tardiness(Duration.ofMinutes(1 + random.nextInt(30)), due, 1 + random.nextInt(9));
            if (isShop) {
                terms = terms.withStep(randomStep(jobs, terms.durationMs()));
                steps.put("job-" + sent, requireNonNull(terms.step()));
            }
            event = new Event.Submit(machine, "job-" + sent, terms, null);
            jobs.add("job-" + sent);
        }
        send(
                machine,
                random.nextBoolean() ? EventJson.write(event) : cluster.encode(Topic.JOBS, EventAvro.write(event)));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failure.
    private void send(String machine, byte[] event) {
        sent++;
        producer.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), machine, event), (stored, error) -> {
            if (error == null) {
                acknowledged.incrementAndGet();
            } else {
                failure.compareAndSet(null, error);
            }
        });
    }

    private static Set<String> jobsOf(Plan plan) {
        return plan.jobs().stream().map(Plan.Entry::job).collect(Collectors.toSet());
    }

    private static void require(boolean promise, String otherwise, Plan plan) {
        if (!promise) {
            throw new IllegalStateException(otherwise + ": " + plan);
        }
    }
}
