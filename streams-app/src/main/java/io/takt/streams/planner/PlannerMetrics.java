package io.takt.streams.planner;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.DistributionSummary;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.takt.schemas.events.Plan;
import java.time.Duration;
import java.util.stream.LongStream;

/** The planner's meters. They count work done, so a transaction that is rolled back and run again counts twice. */
final class PlannerMetrics {
    private final Counter events;
    private final Counter rejects;
    private final Counter notices;
    private final Counter oversized;
    private final Counter plans;
    private final Counter timeouts;
    private final Timer timeToPlan;
    private final DistributionSummary gap;

    PlannerMetrics(MeterRegistry meters, Load load) {
        events = counter(meters, "takt.planner.events", "Well-formed events taken in");
        rejects = counter(meters, "takt.planner.rejects", "Events that were not applied");
        notices = counter(meters, "takt.planner.notices", "Outcomes with a reason, other than rejects");
        oversized = counter(meters, "takt.planner.oversized", "Plans and instances too large to send");
        plans = counter(meters, "takt.planner.plans", "Revisions published");
        timeouts = counter(meters, "takt.planner.solve.timeouts", "Requests that no worker answered in time");
        timeToPlan = Timer.builder("takt.planner.time.to.plan")
                .description("From reading a window's first event to publishing its first plan")
                .serviceLevelObjectives(LongStream.of(100, 250, 500, 1000, 2500, 5000, 15_000, 60_000)
                        .mapToObj(Duration::ofMillis)
                        .toArray(Duration[]::new))
                .register(meters);
        gap = DistributionSummary.builder("takt.planner.gap")
                .description("Certified gap of final plans, as a share of the bound")
                .serviceLevelObjectives(0.0001, 0.001, 0.01, 0.05, 0.2, 1)
                .register(meters);
        Gauge.builder("takt.planner.machines", load.machines::get)
                .description("Machines held by this planner")
                .register(meters);
        Gauge.builder("takt.planner.open.jobs", load.jobs::get)
                .description("Open jobs held by this planner")
                .register(meters);
        Gauge.builder("takt.planner.window.stretch", load::stretch)
                .description("The factor by which overload lengthens windows")
                .register(meters);
    }

    void tookEvents(int count) {
        events.increment(count);
    }

    void rejected() {
        rejects.increment();
    }

    void noticed() {
        notices.increment();
    }

    void oversized() {
        oversized.increment();
    }

    void timedOut() {
        timeouts.increment();
    }

    void published(Plan plan) {
        plans.increment();
        if (plan.isFinal() && !plan.jobs().isEmpty()) {
            plan.gap().ifPresent(gap::record);
        }
    }

    void closedWindow(Duration sinceFirstEvent) {
        timeToPlan.record(sinceFirstEvent);
    }

    private static Counter counter(MeterRegistry meters, String name, String description) {
        return Counter.builder(name).description(description).register(meters);
    }
}
