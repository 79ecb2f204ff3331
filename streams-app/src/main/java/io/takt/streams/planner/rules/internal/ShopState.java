package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.streams.planner.rules.Moment;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Everything known of one shop. A lone machine is a shop whose only machine has its name. The {@link PlanningRules}
 * change it in place, because a copy for each event would cost as much as its backlog.
 */
public final class ShopState {
    private static final int BYTES_PER_MACHINE = 2000;
    private static final int BYTES_PER_JOB = 800;
    private static final int BYTES_PER_MARK = 150;
    private static final int BYTES_PER_POINT = 60;
    private static final int HEAP_PER_STEP_BYTE = 4;

    final String id;
    final Followers followers = new Followers();
    final Arrivals arrivals = new Arrivals();
    /** Counts every change to jobs and settings. Whatever covers all of them is up to date. */
    long changes;

    Standing standing;

    // Timers are not stored: after a restart, they begin again.
    long windowOpened;
    long lastHeard;
    long lastPublished;
    /** When the passing of time alone next matters. */
    Instant nextMove = Instant.MAX;
    /** Assumed progress has been applied up to here. */
    Instant advancedTo;

    private final Map<String, OpenJob> jobs = new LinkedHashMap<>();
    private final Map<String, MachineState> machines = new TreeMap<>();
    private final Map<String, OpenJob> pinned = new HashMap<>();
    private MachineSettings shared = MachineSettings.NONE;
    private WorkCalendar calendar = WorkCalendar.ALWAYS;
    private long workMs;
    private int curvePoints;
    private int marks;
    private long stepBytes;

    /** A shop with no jobs, whose first plan will follow {@code revision}. */
    public ShopState(String id, long revision, Instant now) {
        this.id = id;
        standing = new Standing(revision, now, true, 0, 0, JobOrder.EMPTY, null);
        advancedTo = now;
    }

    public String id() {
        return id;
    }

    public int size() {
        return jobs.size();
    }

    public boolean holds(String job) {
        return jobs.containsKey(job);
    }

    /** Whether nothing has ever been applied to it. */
    public boolean isBlank() {
        return changes == 0;
    }

    /** Of its latest plan. */
    public long revision() {
        return standing.revision();
    }

    /** Whether it has changes that no plan covers yet. */
    public boolean hasOpenWindow() {
        return changes > standing.planned();
    }

    /** The first revision whose plan covers every change so far; null for a blank shop, which gets no plan. */
    public @Nullable Long coveringRevision() {
        return isBlank() ? null : standing.revision() + (hasOpenWindow() ? 1 : 0);
    }

    /** A rough size on the heap, with its stored copy. */
    public long bytes() {
        long bytes = shared.bytes()
                + (long) BYTES_PER_MACHINE * Math.max(1, machines.size())
                + (long) BYTES_PER_JOB * size()
                + (long) BYTES_PER_MARK * marks
                + (long) BYTES_PER_POINT * curvePoints
                + HEAP_PER_STEP_BYTE * stepBytes;
        for (MachineState machine : machines.values()) {
            bytes += machine.settings.bytes()
                    + (long) BYTES_PER_MARK * machine.starts.entries().size();
        }
        return bytes;
    }

    /** Takes what a copy needs, and leaves the slow part of making it to whichever thread asks. */
    public Supplier<ShopState> snapshot() {
        ShopState copy = new ShopState(id, 0, advancedTo);
        copy.changes = changes;
        copy.standing = standing;
        copy.shared = shared;
        copy.calendar = calendar;
        machines.forEach((name, machine) -> copy.machines.put(name, machine.withoutJobs()));
        List<OpenJob> open = List.copyOf(jobs.values());
        return () -> {
            open.forEach(copy::put);
            return copy;
        };
    }

    /** Whether only the events of a lone machine have shaped it. */
    boolean isLone() {
        return stepBytes == 0 && shared.table() == null && machines.size() == (machines.containsKey(id) ? 1 : 0);
    }

    /** In order of first submission. */
    Collection<OpenJob> jobs() {
        return jobs.values();
    }

    Collection<OpenJob> pinned() {
        return pinned.values();
    }

    @Nullable
    OpenJob job(String job) {
        return jobs.get(job);
    }

    @Nullable
    OpenJob waiting(String job) {
        OpenJob open = jobs.get(job);
        return open != null && open.startedAt() == null ? open : null;
    }

    /** The first position of the standing plan, from one on, whose job waits for a machine; its size if there is none. */
    int nextOn(String machine, int from) {
        JobOrder order = standing.order();
        for (int position = from; position < order.size(); position++) {
            OpenJob job = order.machine(position, id).equals(machine) ? waitingAt(position) : null;
            if (job != null && job.durationsMs(id).containsKey(machine)) {
                return position;
            }
        }
        return order.size();
    }

    /** Null if that job of the standing plan has started or closed, or the plan is shorter. */
    @Nullable
    OpenJob waitingAt(int position) {
        List<String> order = standing.order().jobs();
        return position < order.size() ? waiting(order.get(position)) : null;
    }

    /** Whether it waits for no other job. */
    boolean isReady(OpenJob job) {
        return job.unknown().isEmpty() && job.after().stream().noneMatch(this::holds);
    }

    /** The job for a solver, with times that count units after zero. */
    Job asJob(OpenJob job, Instant zero, Duration unit) {
        Job priced = job.terms().toJob(job.id(), zero, unit);
        Step step = job.terms().step();
        return step != null && step.unpriced() && !followers.of(job.id()).isEmpty()
                ? new Job(job.id(), priced.duration(), priced.release(), StandardCost.FREE)
                : priced;
    }

    /** By name. */
    Collection<MachineState> machines() {
        return machines.values();
    }

    boolean hasMachine(String name) {
        return machines.containsKey(name);
    }

    /** A machine exists once it is named. Null names the lone machine. */
    MachineState machine(@Nullable String name) {
        String key = name == null ? id : name;
        MachineState machine = machines.get(key);
        if (machine == null) {
            machine = new MachineState(key);
            machine.calendar = calendar;
            machines.put(key, machine);
        }
        return machine;
    }

    /** That of the machines which have none of their own. */
    WorkCalendar calendar() {
        return calendar;
    }

    ChangeoverTable table(MachineState machine) {
        return requireNonNullElse(machine.settings.table(), requireNonNullElse(shared.table(), ChangeoverTable.NONE));
    }

    /** Of one machine; with null, those for all. */
    MachineSettings settings(@Nullable String on) {
        return on == null ? shared : machine(on).settings;
    }

    void set(@Nullable String on, MachineSettings settings) {
        if (on == null) {
            shared = settings;
            calendar = MachineSettings.NONE.within(shared);
        } else {
            machine(on).settings = settings;
        }
        for (MachineState machine : on == null ? machines.values() : List.of(machine(on))) {
            WorkCalendar whole = machine.settings.within(shared);
            if (!whole.equals(machine.calendar)) {
                machine.calendar = whole;
                machine.calendarChanged = changes;
            }
        }
    }

    long workMs() {
        return workMs;
    }

    int curvePoints() {
        return curvePoints;
    }

    /** The sum of {@link Room#stepBytes} over its jobs. */
    long stepBytes() {
        return stepBytes;
    }

    /** Counts a change, and opens a window unless one is open. */
    long change(Moment at) {
        if (!hasOpenWindow()) {
            windowOpened = at.tick();
        }
        return ++changes;
    }

    void put(OpenJob job) {
        count(jobs.put(job.id(), job), -1);
        count(job, 1);
    }

    void remove(String job) {
        count(jobs.remove(job), -1);
    }

    private void count(@Nullable OpenJob job, int sign) {
        if (job == null) {
            return;
        }
        Terms given = requireNonNull(job.history().terms());
        workMs += sign * job.terms().durationMs();
        curvePoints += sign * given.curve().points().size();
        marks += sign * job.history().marks().size();
        if (given.step() == null) {
            machine(id).jobs += sign;
        } else {
            stepBytes += sign * Room.stepBytes(job.id(), given);
            given.step().durationsMs().keySet().forEach(name -> machine(name).jobs += sign);
            followers.count(job, sign > 0);
        }
        if (job.pin() != null) {
            pinned.compute(job.id(), (key, before) -> sign > 0 ? job : null);
        }
        if (job.on() != null) {
            MachineState machine = machine(job.on());
            machine.jobs += sign;
            if (sign > 0) {
                machine.running = job;
            } else if (machine.running != null && machine.running.id().equals(job.id())) {
                machine.running = null;
            }
        }
    }
}
