package io.takt.streams.worker;

import static java.util.Objects.requireNonNullElseGet;

import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.events.Answer;
import io.takt.schemas.internal.Deadlines;
import io.takt.streams.worker.internal.OnlineForesight;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The threads that work through the backlog. */
final class Solvers {
    private static final Logger LOG = LoggerFactory.getLogger(Solvers.class);
    private static final long REPORT_NANOS = Duration.ofMillis(250).toNanos();

    private final Cluster cluster;
    private final Backlog backlog;
    private final Budget budget;
    private final EngineSource engines;
    private final WorkerMetrics metrics;
    private final Deadlines deadlines;
    private final OnlineForesight online;
    private final ReadAhead readAhead;
    private final Map<Backlog.Task, Solve> running = new ConcurrentHashMap<>();
    private final List<Thread> threads = new ArrayList<>();
    private long lastReport = System.nanoTime();
    private volatile boolean stopping;

    Solvers(
            Cluster cluster,
            Backlog backlog,
            EngineSource engines,
            OnlineForesight online,
            WorkerMetrics metrics,
            Deadlines deadlines) {
        this.online = online;
        this.deadlines = deadlines;
        this.cluster = cluster;
        this.backlog = backlog;
        this.engines = engines;
        this.metrics = metrics;
        budget = Budget.of(cluster.settings());
        readAhead = new ReadAhead(backlog, engines, budget, metrics);
    }

    void start(Consumer<Answer> out, Thread.UncaughtExceptionHandler onDeath) {
        for (int i = 0; i < budget.solves(); i++) {
            Thread thread = new Thread(() -> work(out), "takt-solver-" + i);
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler(onDeath);
            threads.add(thread);
            thread.start();
        }
    }

    /** Passes on progress, and ends solves that a newer instance has made stale. Call it often, from one thread. */
    void supervise() {
        boolean report = System.nanoTime() - lastReport >= REPORT_NANOS;
        lastReport = report ? System.nanoTime() : lastReport;
        running.forEach((task, solve) -> {
            ConsumerRecord<String, byte[]> successor = task.successor;
            if (successor != null) {
                task.successor = null;
                // The planner repeats a request when a solve outlasts its patience.
                if (repeats(successor, solve)) {
                    backlog.dismiss(successor);
                } else {
                    solve.abandon();
                }
            }
            if (report) {
                solve.report();
            }
        });
    }

    /** Lets each solve hand in what it has. Its instance stays unanswered, so that another worker takes it up. */
    void stop(Duration patience) throws InterruptedException {
        stopping = true;
        backlog.close();
        online.close();
        running.values().forEach(Solve::abandon);
        long deadline = System.nanoTime() + patience.toNanos();
        for (Thread thread : threads) {
            thread.join(
                    Math.max(1, Duration.ofNanos(deadline - System.nanoTime()).toMillis()));
            thread.interrupt();
        }
    }

    private boolean repeats(ConsumerRecord<String, byte[]> record, Solve solve) {
        try {
            return !solve.isAbandoned()
                    && cluster.decode(MachineInstance.class, record).getRevision() == solve.revision();
        } catch (RuntimeException e) {
            return false;
        }
    }

    private void work(Consumer<Answer> out) {
        try {
            for (Backlog.Task task = backlog.take(); task != null; task = backlog.take()) {
                if (solve(task, out)) {
                    backlog.done(task);
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Returns false if the instance is left for another worker. */
    private boolean solve(Backlog.Task task, Consumer<Answer> out) {
        try {
            deadlines.step(budget.options().timeLimit());
            readAhead.from(task, next -> open(next, out));
            Solve solve = requireNonNullElseGet(task.solve, () -> open(task, out));
            running.put(task, solve);
            if (stopping) {
                return false;
            }
            long began = System.nanoTime();
            Duration limit = Duration.ofNanos(budget.shareNanos(backlog.waitingCount()));
            deadlines.step(limit);
            solve.run(engines, budget.options(limit), () -> mustMakeRoom(began, limit), metrics);
            return !(stopping && solve.isAbandoned());
        } catch (RuntimeException e) {
            if (!stopping) {
                metrics.failures.increment();
                LOG.warn("Skipped an instance of machine {}: {}", task.machine, Failures.describe(e));
            }
            return !stopping;
        } finally {
            running.remove(task);
            deadlines.idle();
        }
    }

    private Solve open(Backlog.Task task, Consumer<Answer> out) {
        return new Solve(cluster.decode(MachineInstance.class, task.record), online, out);
    }

    /** Machines that arrive during a solve shorten it too. */
    private boolean mustMakeRoom(long began, Duration limit) {
        long share = budget.shareNanos(backlog.waitingCount());
        return share < limit.toNanos() && System.nanoTime() - began >= share;
    }
}
