package io.takt.cli.faults;

import static io.takt.cli.stack.TaktProcess.PATIENCE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.schemas.Cluster;
import io.takt.schemas.Topic;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Plans;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Streams events while a fault strikes, and then holds every published plan to the planner's promises. */
final class Shop implements AutoCloseable {
    static final int MACHINES = 8;

    private static final long MILLIS_BETWEEN_EVENTS = 50;
    private static final int BACKLOG = 25;

    /** What goes wrong. */
    interface Fault {
        void strike() throws Exception;
    }

    private final Cluster cluster;
    private final Producer<String, byte[]> producer;
    private final Consumer<String, byte[]> schedules;
    private final Random random = new Random(7);
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Map<String, List<String>> openJobs = new HashMap<>();
    private final List<Future<?>> acknowledgements = new ArrayList<>();
    private final Map<String, Plan> latest = new HashMap<>();
    private int sent;

    Shop(Cluster cluster) {
        this.cluster = cluster;
        producer = cluster.producer();
        schedules = cluster.follow(Topic.SCHEDULES);
    }

    /** Events flow before, during and after the fault. Afterwards a worker must have answered for every machine. */
    void survive(Fault fault) throws Exception {
        sendRound();
        Future<?> stream =
                timer.scheduleWithFixedDelay(this::sendNext, 0, MILLIS_BETWEEN_EVENTS, TimeUnit.MILLISECONDS);
        try {
            awaitNewPlan();
            fault.strike();
        } finally {
            stream.cancel(false);
        }
        timer.submit(this::sendRound).get();
        awaitEveryJobPlanned(plan -> plan.isFinal() && !plan.quality().method().equals("rule"));
    }

    /** One event for each machine. */
    synchronized void sendRound() {
        for (int machine = 0; machine < MACHINES; machine++) {
            sendNext();
        }
    }

    synchronized void submit(String machine, String job, byte[] event) {
        openJobs.computeIfAbsent(machine, name -> new ArrayList<>()).add(job);
        send(machine, event);
    }

    synchronized void awaitEveryJobPlanned(Predicate<Plan> settled) throws Exception {
        for (Future<?> acknowledgement : acknowledgements) {
            acknowledgement.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        }
        await().atMost(PATIENCE)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(10))
                .untilAsserted(() -> {
                    readPlans();
                    openJobs.forEach((machine, jobs) -> {
                        assertThat(latest).containsKey(machine);
                        assertThat(latest.get(machine).jobs())
                                .as(machine)
                                .extracting(Plan.Entry::job)
                                .containsExactlyInAnyOrderElementsOf(jobs);
                        assertThat(latest.get(machine)).matches(settled, "settled");
                    });
                });
    }

    void assertNothingWasRejected() {
        try (Consumer<String, byte[]> rejects = cluster.follow(Topic.REJECTS)) {
            assertThat(rejects.endOffsets(rejects.assignment()).values()).containsOnly(0L);
        }
    }

    @Override
    public void close() {
        timer.shutdownNow();
        producer.close(Duration.ZERO);
        schedules.close();
    }

    private void awaitNewPlan() {
        await().atMost(PATIENCE).pollInSameThread().until(() -> readPlans() > 0);
    }

    private synchronized void sendNext() {
        String machine = "machine-" + sent % MACHINES;
        List<String> jobs = openJobs.computeIfAbsent(machine, name -> new ArrayList<>());
        Event event;
        if (random.nextInt(2 * BACKLOG) < jobs.size()) {
            event = new Event.Cancel(machine, jobs.remove(random.nextInt(jobs.size())), null);
        } else {
            Instant due = Instant.now().plus(Duration.ofMinutes(random.nextInt(240)));
            Terms terms = Terms.tardiness(Duration.ofMinutes(1 + random.nextInt(30)), due, 1 + random.nextInt(9));
            event = new Event.Submit(machine, "job-" + sent, terms, null);
            jobs.add("job-" + sent);
        }
        sent++;
        send(
                machine,
                random.nextBoolean() ? EventJson.write(event) : cluster.encode(Topic.JOBS, EventAvro.write(event)));
    }

    private void send(String machine, byte[] event) {
        acknowledgements.add(producer.send(new ProducerRecord<>(cluster.topic(Topic.JOBS), machine, event)));
    }

    /** A broken promise is thrown as an exception, since the waits above retry a failed assertion. */
    private int readPlans() {
        var records = schedules.poll(Duration.ofMillis(100));
        for (var record : records) {
            Plan plan = Plans.read(cluster, record);
            Plan before = latest.put(plan.machine(), plan);
            require(before == null || plan.revision() > before.revision(), "the revision did not rise", plan);
            require(
                    plan.jobs().stream().map(Plan.Entry::job).distinct().count()
                            == plan.jobs().size(),
                    "a job is planned twice",
                    plan);
            Instant free = Instant.MIN;
            for (Plan.Entry job : plan.jobs()) {
                require(!job.start().isBefore(free) && job.end().isAfter(job.start()), "jobs overlap", plan);
                free = job.end();
            }
        }
        return records.count();
    }

    private static void require(boolean promise, String otherwise, Plan plan) {
        if (!promise) {
            throw new IllegalStateException(otherwise + ": " + plan);
        }
    }
}
