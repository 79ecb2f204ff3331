package io.takt.schemas.internal;

import static java.util.Objects.requireNonNull;

import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Changeovers;
import io.takt.core.shop.Pin;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import io.takt.core.shop.ShopSolution;
import io.takt.schemas.avro.MachineCalendar;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.internal.InstanceStep;
import io.takt.schemas.avro.internal.ShopInstance;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.CalendarAvro;
import io.takt.schemas.events.Quality;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A shop's instance as the solver takes it, and the way back to an answer. */
public final class ShopRequest {
    /** Before a machine's name, the id of the job that stands for its fixed work. No real id has a control character. */
    private static final String FIXED_WORK = "\0";

    private final MachineInstance record;
    private final ShopInstance given;
    private final double unitMs;
    private final List<ShopMachine> machines;
    private final Shop shop;

    public ShopRequest(MachineInstance record) {
        this.record = record;
        given = record.getShop();
        unitMs = (double) record.getUnitMs();
        machines = machines(given, record.getZero(), record.getUnitMs());
        List<ShopJob> jobs = new ArrayList<>();
        given.getSteps().forEach(step -> jobs.add(job(step)));
        for (int index = 0; index < machines.size(); index++) {
            fixedWork(machines.get(index), given.getMachines().get(index).getFreeMs())
                    .ifPresent(jobs::add);
        }
        shop = Shop.of(jobs, machines, Changeovers.NONE);
    }

    public Shop shop() {
        return shop;
    }

    /** Empty if the solve is to start afresh. */
    public Optional<ShopSchedule> standing() {
        if (record.getStanding().isEmpty()) {
            return Optional.empty();
        }
        List<String> order = record.getStanding().stream().map(this::id).toList();
        List<String> on = given.getStandingOn().stream()
                .map(index -> machines.get(index).name())
                .toList();
        return Optional.of(ShopSchedule.of(shop, orders(order, on)));
    }

    /** Each machine's jobs, behind the one that stands for its fixed work. */
    public Map<String, List<String>> orders(List<String> order, List<String> on) {
        Map<String, List<String>> jobs = new HashMap<>();
        for (ShopMachine machine : machines) {
            String fixed = FIXED_WORK + machine.name();
            jobs.put(machine.name(), new ArrayList<>(shop.indexOfJob(fixed) < 0 ? List.of() : List.of(fixed)));
        }
        for (int place = 0; place < order.size(); place++) {
            requireNonNull(jobs.get(on.get(place))).add(order.get(place));
        }
        return jobs;
    }

    public Answer answer(ShopSolution solution, boolean isFinal, String method) {
        return answer(
                solution.schedule(),
                isFinal,
                Qualities.of(solution, solution.stages(), solution.elapsed(), record.getFixedCost(), method, null));
    }

    public Answer answer(ShopSchedule schedule, boolean isFinal, Quality quality) {
        List<ShopSlot> slots = schedule.slots().stream()
                .filter(slot -> !slot.job().isRunning())
                .toList();
        return new Answer(
                record.getMachine().toString(),
                record.getRevision(),
                isFinal,
                slots.stream().map(slot -> slot.job().id()).toList(),
                quality,
                slots.stream().map(ShopSlot::machine).toList());
    }

    /** With times in units after a zero. */
    static List<ShopMachine> machines(ShopInstance given, Instant zero, long unitMs) {
        List<@Nullable WorkingTime> calendars = new ArrayList<>();
        given.getCalendars().forEach(each -> calendars.add(axis(each, zero, unitMs)));
        List<Changeovers> tables = given.getTablesMs().stream()
                .map(table -> ShopAvro.changeovers(ShopAvro.readTable(table), (double) unitMs))
                .toList();
        return given.getMachines().stream()
                .map(each -> new ShopMachine(
                        each.getName().toString(),
                        calendars.get(each.getCalendar()),
                        tables.get(each.getTable()),
                        ShopAvro.text(each.getFamily())))
                .toList();
    }

    static @Nullable WorkingTime axis(MachineCalendar stored, Instant zero, long unitMs) {
        WorkCalendar calendar = CalendarAvro.read(stored);
        return calendar.isUnbrokenFrom(zero) ? null : calendar.from(zero, Duration.ofMillis(unitMs));
    }

    private ShopJob job(InstanceStep step) {
        Job job = JobAvro.read(step.getJob());
        Map<String, Double> durations = new HashMap<>();
        for (int index = 0; index < step.getOn().size(); index++) {
            durations.put(
                    machines.get(step.getOn().get(index)).name(),
                    step.getDurationsMs().get(index) / unitMs);
        }
        return new ShopJob(
                job.id(),
                durations,
                job.release(),
                job.cost(),
                ShopAvro.text(step.getFamily()),
                step.getAfter().stream().map(this::id).toList(),
                step.getUnbroken(),
                step.getPinnedMs() == null ? Pin.NONE : new Pin.At(step.getPinnedMs() / unitMs));
    }

    /** To the solver, all machines are free from zero. A job that runs until then says otherwise. */
    private Optional<ShopJob> fixedWork(ShopMachine machine, long freeMs) {
        WorkingTime calendar = machine.calendar();
        double work = calendar == null ? freeMs / unitMs : calendar.workBetween(0, freeMs / unitMs);
        return work <= 0
                ? Optional.empty()
                : Optional.of(new ShopJob(
                        FIXED_WORK + machine.name(),
                        Map.of(machine.name(), work),
                        0,
                        StandardCost.FREE,
                        machine.lastFamily(),
                        List.of(),
                        false,
                        Pin.RUNNING));
    }

    private String id(int step) {
        return given.getSteps().get(step).getJob().getJob().toString();
    }
}
