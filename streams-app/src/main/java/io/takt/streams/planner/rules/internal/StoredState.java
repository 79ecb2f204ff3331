package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.StoredRequest;
import io.takt.schemas.avro.StoredTerms;
import io.takt.schemas.events.CalendarAvro;
import io.takt.schemas.events.CurveAvro;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.ShopAvro;
import io.takt.streams.planner.rules.Moment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A shop as stored: one record for each job, and one for the rest. An event then writes only its own job, and no
 * record nears Kafka's size limit.
 */
public final class StoredState {
    private StoredState() {}

    public static StoredJob write(OpenJob job) {
        History history = job.history();
        StoredTerms terms = write(requireNonNull(history.terms()));
        terms.setOrigin(Times.millis(job.terms().origin()));
        return new StoredJob(
                job.id(),
                history.termsStamp().time(),
                terms,
                job.submitted(),
                job.changed(),
                Times.millis(job.startedAt()),
                StoredHistories.write(history, null),
                job.unknown().isEmpty() ? null : List.copyOf(job.unknown()));
    }

    static Effect.SaveMachine save(ShopState shop) {
        Standing standing = shop.standing;
        JobOrder order = standing.order();
        List<Long> numbers = new ArrayList<>(order.size());
        Map<CharSequence, Integer> machines = new LinkedHashMap<>();
        List<Integer> on = new ArrayList<>(order.on().size());
        for (int position = 0; position < order.size(); position++) {
            OpenJob job = shop.job(order.jobs().get(position));
            if (job != null) {
                numbers.add(job.submitted());
                if (!order.on().isEmpty()) {
                    on.add(machines.computeIfAbsent(order.on().get(position), name -> machines.size()));
                }
            }
        }
        Standing.Request request = standing.request();
        MachineSettings shared = shop.settings(null);
        return new Effect.SaveMachine(new StoredMachine(
                shared.calendar().equals(WorkCalendar.ALWAYS) ? null : CalendarAvro.write(shared.calendar()),
                null,
                shop.changes,
                standing.planned(),
                standing.settled(),
                numbers,
                standing.revision(),
                standing.plannedAt().toEpochMilli(),
                standing.isFinal(),
                shop.nextMove.equals(Instant.MAX) ? null : Times.millis(shop.nextMove),
                request == null ? null : new StoredRequest(request.revision(), request.changes(), request.attempts()),
                StoredHistories.write(shared.calendarStamp()),
                on.isEmpty() ? null : List.copyOf(machines.keySet()),
                on.isEmpty() ? null : on,
                shop.arrivals.stored(standing.plannedAt())));
    }

    /** Rebuilds a shop. Changes that its last plan does not cover open a window again. */
    public static ShopState restore(
            String id, StoredMachine stored, StoredMachines machines, List<StoredJob> jobs, Moment at) {
        Instant plannedAt = Instant.ofEpochMilli(stored.getPlannedAt());
        ShopState shop = new ShopState(id, stored.getRevision(), plannedAt);
        machines.restore(shop, stored);
        shop.arrivals.restore(stored.getTraffic());
        shop.changes = Math.max(shop.changes, stored.getChanges());
        Map<Long, String> ids = new HashMap<>();
        jobs.stream().sorted(Comparator.comparingLong(StoredJob::getSubmitted)).forEach(job -> {
            String name = job.getJob().toString();
            JobProgress progress = new JobProgress(name, StoredHistories.read(job, stored.getPlannedAt()), shop);
            shop.put(progress.asOpenJob(ShopAvro.texts(job.getUnknown()), job.getSubmitted(), job.getChanged()));
            // Release 0.1 stored no starts.
            if (progress.runningSince() != null && progress.terms().step() == null) {
                shop.machine(progress.lastMachine())
                        .starts
                        .add(new RecentStarts.Start(name, progress.runningSince(), null, true));
            }
            shop.changes = Math.max(shop.changes, job.getChanged());
            ids.put(job.getSubmitted(), name);
        });
        StoredRequest request = stored.getRequest();
        shop.standing = new Standing(
                stored.getRevision(),
                plannedAt,
                stored.getFinal$(),
                stored.getPlanned(),
                stored.getSettled(),
                order(stored, ids),
                request == null
                        ? null
                        : new Standing.Request(request.getRevision(), request.getChanges(), request.getAttempts()));
        // A job that closed after the plan leaves no record, only a number in the order that nothing answers to.
        if (shop.standing.order().size() < stored.getOrder().size()) {
            shop.changes++;
        }
        shop.windowOpened = at.tick();
        shop.lastHeard = at.tick();
        shop.nextMove = stored.getNextMove() == null ? Instant.MAX : Instant.ofEpochMilli(stored.getNextMove());
        return shop;
    }

    private static JobOrder order(StoredMachine stored, Map<Long, String> ids) {
        List<String> machines = ShopAvro.texts(stored.getMachines());
        List<String> jobs = new ArrayList<>();
        List<String> on = new ArrayList<>();
        for (int position = 0; position < stored.getOrder().size(); position++) {
            String job = ids.get(stored.getOrder().get(position));
            if (job != null) {
                jobs.add(job);
                if (!machines.isEmpty()) {
                    on.add(machines.get(stored.getOn().get(position)));
                }
            }
        }
        return new JobOrder(jobs, on);
    }

    /** With its step, if it has one. */
    public static Terms terms(StoredJob job) {
        return read(job.getTerms(), job.getHistory() == null ? null : StoredHistories.step(job.getHistory()));
    }

    public static StoredTerms write(Terms terms) {
        return new StoredTerms(
                terms.durationMs(),
                Times.millis(terms.release()),
                Times.millis(terms.due()),
                terms.tardinessWeight(),
                terms.completionWeight(),
                terms.exponent(),
                Times.millis(terms.origin()),
                terms.lateFee(),
                CurveAvro.write(terms.curve()));
    }

    public static Terms read(StoredTerms terms) {
        return read(terms, null);
    }

    static Terms read(StoredTerms terms, @Nullable Step step) {
        return new Terms(
                terms.getDurationMs(),
                Times.instant(terms.getRelease()),
                Times.instant(terms.getDue()),
                terms.getTardinessWeight(),
                terms.getCompletionWeight(),
                terms.getExponent(),
                Times.instant(terms.getOrigin()),
                terms.getLateFee(),
                CurveAvro.read(terms.getCurve()),
                step);
    }
}
