package io.takt.schemas.internal;

import static java.util.Objects.requireNonNullElse;

import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.internal.Rescale;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.schemas.avro.MachineCalendar;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.internal.HistoryExample;
import io.takt.schemas.avro.internal.PastJob;
import io.takt.schemas.avro.internal.ShopInstance;
import io.takt.schemas.avro.internal.ShopNews;
import io.takt.schemas.events.CalendarAvro;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The jobs that have come to one lone machine or shop, put together from pieces, and the way to replay them. */
public final class JobLog {
    private final Map<String, PastJob> jobs = new LinkedHashMap<>();
    private final Map<String, Double> overruns = new HashMap<>();
    private final String machine;
    private long unitMs;

    /** With no machines, its one calendar holds for all. */
    private ShopInstance shop;

    /** Empty, for the machine or shop that a piece is of. */
    public JobLog(HistoryExample first) {
        machine = first.getMachine().toString();
        unitMs = first.getUnitMs();
        shop = first.getShop();
    }

    /** What an instance tells of the past; empty if nothing. */
    public static Optional<HistoryExample> piece(MachineInstance instance) {
        if (instance.getNews() == null) {
            return Optional.empty();
        }
        ShopInstance given = instance.getShop();
        MachineCalendar lone = requireNonNullElse(instance.getCalendar(), CalendarAvro.write(WorkCalendar.ALWAYS));
        ShopInstance shop = given == null
                ? new ShopInstance(List.of(lone), List.of(), List.of(), List.of(), List.of())
                : new ShopInstance(
                        given.getCalendars(), given.getTablesMs(), given.getMachines(), List.of(), List.of());
        return Optional.of(new HistoryExample(instance.getMachine(), instance.getUnitMs(), shop, instance.getNews()));
    }

    /** A job that comes twice counts once. */
    public void add(HistoryExample piece) {
        if (piece.getUnitMs() != unitMs) {
            keepLatest(0);
            unitMs = piece.getUnitMs();
        }
        // A shop whose open jobs all wait for one machine is sent as a lone machine.
        shop = piece.getShop().getMachines().isEmpty() && !shop.getMachines().isEmpty() ? shop : piece.getShop();
        for (PastJob job : piece.getNews().getJobs()) {
            jobs.remove(id(job));
            jobs.put(id(job), job);
        }
        piece.getNews().getOverruns().forEach((job, overrun) -> overruns.put(job.toString(), overrun));
    }

    public int size() {
        return jobs.size();
    }

    public void keepLatest(int count) {
        Iterator<PastJob> oldest = jobs.values().iterator();
        while (jobs.size() > count) {
            overruns.remove(id(oldest.next()));
            oldest.remove();
        }
        if (overruns.size() > 2 * count) {
            overruns.keySet().retainAll(jobs.keySet());
        }
    }

    public HistoryExample toAvro() {
        return new HistoryExample(
                machine, unitMs, shop, new ShopNews(List.copyOf(jobs.values()), new HashMap<>(overruns)));
    }

    /** When the job at a place of the log came, after the epoch. */
    public long submittedMs(int place) {
        return jobs.values().stream().skip(place).findFirst().orElseThrow().getSubmittedMs();
    }

    /**
     * The jobs at a range of places, as if the shop had been empty before. Cancelled ones are left out.
     *
     * @throws InvalidInputException if they make no shop
     */
    public ShopHistory history(int from, int to) {
        List<PastJob> past = jobs.values().stream()
                .limit(to)
                .skip(from)
                .filter(job -> overrun(id(job)) > 0)
                .toList();
        long zero = past.stream().mapToLong(PastJob::getSubmittedMs).min().orElse(0);
        List<ShopMachine> machines = machines(past, Instant.ofEpochMilli(zero));
        Set<String> ids = past.stream().map(JobLog::id).collect(Collectors.toSet());
        Set<String> families = new HashSet<>();
        shop.getTablesMs()
                .forEach(table -> table.forEach((family, row) -> {
                    families.add(family.toString());
                    row.keySet().forEach(next -> families.add(next.toString()));
                }));
        Shop replayed =
                Shop.of(past.stream().map(job -> job(job, zero, ids, families)).toList(), machines, Changeovers.NONE);
        double[] submitted = new double[past.size()];
        for (int job : replayed.routingOrder()) {
            submitted[job] = units(past.get(job).getSubmittedMs() - zero);
            for (int earlier : replayed.predecessors(job)) {
                submitted[job] = Math.max(submitted[job], submitted[earlier]);
            }
        }
        return new ShopHistory(
                replayed,
                submitted,
                past.stream().mapToDouble(job -> overrun(id(job))).toArray());
    }

    private List<ShopMachine> machines(List<PastJob> past, Instant zero) {
        if (!shop.getMachines().isEmpty()) {
            return ShopRequest.machines(shop, zero, unitMs);
        }
        WorkingTime hours = shop.getCalendars().isEmpty()
                ? null
                : ShopRequest.axis(shop.getCalendars().get(0), zero, unitMs);
        return past.stream()
                .flatMap(job -> job.getDurationsMs().keySet().stream())
                .map(Object::toString)
                .distinct()
                .sorted()
                .map(name -> new ShopMachine(name, hours, null, null))
                .toList();
    }

    private ShopJob job(PastJob past, long zero, Set<String> ids, Set<String> families) {
        Job job = JobAvro.read(past.getJob());
        double submitted = units(past.getSubmittedMs() - zero);
        Map<String, Double> durations = new HashMap<>();
        past.getDurationsMs().forEach((on, millis) -> durations.put(on.toString(), units(millis)));
        String family = ShopAvro.text(past.getFamily());
        return new ShopJob(
                job.id(),
                durations,
                submitted + job.release(),
                Rescale.from((StandardCost) job.cost(), -submitted),
                families.contains(family) ? family : null,
                ShopAvro.texts(past.getAfter()).stream().filter(ids::contains).toList(),
                false,
                Pin.NONE);
    }

    private double overrun(String job) {
        double overrun = overruns.getOrDefault(job, 1.0);
        return Double.isFinite(overrun) ? overrun : 1;
    }

    private double units(long millis) {
        return millis / (double) unitMs;
    }

    private static String id(PastJob job) {
        return job.getJob().getJob().toString();
    }
}
