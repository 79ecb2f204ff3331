package io.takt.streams.planner;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Service;
import io.takt.schemas.registry.RegistryUnavailableException;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The planner: owns every machine's state, exactly once, and is the only writer of schedules. */
public final class PlannerService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(PlannerService.class);
    private static final Duration DRAIN = Duration.ofSeconds(15);

    // A fault that comes straight back this often will not go away.
    private static final int MAX_FAULTS = 5;
    private static final Duration FAULT_PERIOD = Duration.ofMinutes(1);

    private final Shared shared;
    private final StreamsSetup setup;
    private final Deque<Long> faults = new ArrayDeque<>();
    private volatile @Nullable KafkaStreams streams;
    private volatile Optional<PlannerProgress> progress = Optional.empty();
    private volatile @Nullable Throwable failure;
    private Optional<QuoteServer> quotes = Optional.empty();

    /** The clock gives the time from which plans start. Windows and timeouts run on the system's. */
    public PlannerService(Cluster cluster, MeterRegistry meters, Clock clock) {
        shared = Shared.of(cluster, meters, clock, System::nanoTime);
        setup = new StreamsSetup(cluster, shared.threads());
        Gauge.builder(
                        "takt.planner.lag",
                        () -> progress.map(PlannerProgress::lag).orElse(0L))
                .description("Records that this planner has yet to read")
                .register(meters);
    }

    @Override
    public synchronized void start() {
        shared.prepareOutputs();
        KafkaStreams started = setup.create(PlannerTopology.build(shared), new PlannerClients(shared));
        started.setUncaughtExceptionHandler(this::onFault);
        streams = started;
        started.start();
        progress = Optional.of(new PlannerProgress(shared.cluster(), started));
        quotes = QuoteServer.start(shared);
    }

    @Override
    public boolean ready() {
        KafkaStreams current = streams;
        return current != null
                && current.state() == KafkaStreams.State.RUNNING
                && !shared.cluster().waitingForRegistry();
    }

    @Override
    public Map<String, Long> waits() {
        return progress.map(PlannerProgress::waits).orElse(Map.of());
    }

    @Override
    public Set<String> inputs() {
        return setup.inputs();
    }

    @Override
    public Map<String, Number> counters() {
        return Map.of(
                "takt.planner.restored", progress.map(PlannerProgress::restored).orElse(0L));
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /** Commits what is in hand and leaves the group, so that another planner takes over at once. */
    @Override
    public synchronized void close() {
        KafkaStreams current = streams;
        streams = null;
        quotes.ifPresent(QuoteServer::close);
        quotes = Optional.empty();
        progress.ifPresent(PlannerProgress::close);
        progress = Optional.empty();
        if (current != null) {
            boolean stopped = current.close(CloseOptions.timeout(DRAIN)
                    .withGroupMembershipOperation(CloseOptions.GroupMembershipOperation.LEAVE_GROUP));
            if (stopped) {
                setup.removeTemporaryState();
            } else {
                LOG.warn("The planner did not stop in time; uncommitted events will be read again");
            }
        }
    }

    /** A new thread rolls back to the last commit, so nothing is lost and nothing is rejected. */
    private StreamThreadExceptionResponse onFault(Throwable fault) {
        boolean outage = Failures.causes(fault)
                .anyMatch(
                        cause -> cause instanceof RegistryUnavailableException || cause instanceof RetriableException);
        if (!outage && keepsComingBack()) {
            failure = fault;
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        }
        LOG.warn("The planner resumes from its last commit: {}", Failures.describe(fault));
        return StreamThreadExceptionResponse.REPLACE_THREAD;
    }

    private boolean keepsComingBack() {
        synchronized (faults) {
            long now = System.nanoTime();
            faults.removeIf(time -> now - time > FAULT_PERIOD.toNanos());
            faults.add(now);
            return faults.size() >= MAX_FAULTS;
        }
    }
}
