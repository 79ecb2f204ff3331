package io.takt.streams.planner.rules.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Retimed;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Where a job stands: its marks and the other jobs' starts, followed in the order of their times. */
final class JobProgress {
    static final int MARKS_KEPT = 32;

    enum Phase {
        WAITING,
        RUNNING,
        /** Taken as finished, only because another job has started. */
        SUPERSEDED,
        CLOSED
    }

    /** A void mark is of a job that was closed or unknown then. */
    private record Ignored(String reason, boolean isVoid) {}

    private final String job;
    private final History given;
    private final History kept;
    private final ShopState shop;

    private final List<Mark> marks = new ArrayList<>(0);
    /** The few marks that the phase and the work rest on. */
    private final List<Mark> basis = new ArrayList<>(0);

    /** Nearly always empty, and this is worked out for every event. */
    private Map<Stamp, Ignored> ignored = Map.of();

    private Phase phase = Phase.WAITING;
    private Stamp since = Stamp.FIRST;
    private @Nullable Long reportedMs;
    private long workedMs;
    /** The machine of its latest run, on which its work is counted. */
    private @Nullable String on;

    private @Nullable Mark pin;
    private List<Mark> finishesWithoutStart = List.of();
    private @Nullable Mark lastReopen;
    private @Nullable Terms terms;

    JobProgress(String job, History history, ShopState shop) {
        this.job = job;
        this.given = history;
        this.shop = shop;
        int size = history.marks().size();
        for (int index = 0; index < size; index++) {
            if (size > MARKS_KEPT && index == size / 2) {
                keepOnlyTheBasis();
            }
            Mark mark = history.marks().get(index);
            // An interrupt is kept for the day when its start has left the list. Until then, the list decides.
            if (mark.kind() != MarkKind.INTERRUPT || !isListed(mark)) {
                interruptBefore(mark.stamp());
                follow(mark);
            }
        }
        interruptBefore(Stamp.LAST);
        // A step's family still matters to a start that is read late.
        boolean spent = phase == Phase.CLOSED && given.termsStamp().isBefore(since) && step() == null;
        kept = !spent && marks.equals(given.marks())
                ? given
                : given.with(spent ? null : given.terms(), List.copyOf(marks));
    }

    Phase phase() {
        return phase;
    }

    /** When it came to this phase. */
    Stamp since() {
        return since;
    }

    boolean isOpen() {
        return given.isSubmitted() && (phase == Phase.WAITING || phase == Phase.RUNNING);
    }

    @Nullable
    Stamp runningSince() {
        return phase == Phase.RUNNING ? since : null;
    }

    /** The machine that it last had; null if it has had none. */
    @Nullable
    String lastMachine() {
        return on != null || phase != Phase.CLOSED || finishesWithoutStart.isEmpty()
                ? on
                : finishesWithoutStart.get(finishesWithoutStart.size() - 1).on();
    }

    /** Whether a pause has said what is left, so that the duration no longer does. */
    boolean hasReportedWork() {
        return reportedMs != null;
    }

    /** What a start or finish means to its machine; null if nothing, as when the job was closed or unknown then. */
    RecentStarts.@Nullable Start asStart(Mark mark) {
        Ignored why = ignored.get(mark.stamp());
        boolean isStart = mark.kind() == MarkKind.START;
        Step step = step();
        return (isStart ? why == null || !why.isVoid() : finishesWithoutStart.contains(mark))
                ? new RecentStarts.Start(job, mark.stamp(), step == null ? null : step.family(), isStart)
                : null;
    }

    /** Why a mark had no effect; null if it had one, or only said again what was known. */
    @Nullable
    String whyIgnored(Stamp stamp) {
        Ignored why = ignored.get(stamp);
        return why == null ? null : why.reason();
    }

    /** The history to store: with its interrupts, and without what can no longer matter. */
    History history() {
        return kept;
    }

    /** The terms to plan with: the origin filled in, and only the work that is left. */
    Terms terms() {
        if (terms == null) {
            terms = termsLeft(requireNonNull(given.terms()));
        }
        return terms;
    }

    private Terms termsLeft(Terms sent) {
        long whole = durationOn(on);
        long left = Math.max(Math.min(1, whole), requireNonNullElse(reportedMs, whole) - workedMs);
        Step step = sent.step();
        if (step != null && (on != null || reportedMs != null)) {
            Map<String, Long> durations = new HashMap<>();
            for (String machine : phase == Phase.RUNNING
                    ? Set.of(requireNonNull(on))
                    : step.durationsMs().keySet()) {
                durations.put(machine, scaled(left, machine));
            }
            step = new Step(durations, step.family(), step.after(), step.unbroken(), step.order(), step.unpriced());
        }
        return Retimed.terms(sent, left, sent.release(), requireNonNullElse(given.origin(), given.submittedAt()), step);
    }

    OpenJob asOpenJob(List<String> unknown, long submitted, long changed) {
        boolean runs = phase == Phase.RUNNING;
        return new OpenJob(
                job,
                history(),
                terms(),
                runs ? since.instant() : null,
                runs ? on : null,
                pin,
                unknown,
                submitted,
                changed);
    }

    private @Nullable Step step() {
        return given.terms() == null ? null : given.terms().step();
    }

    /** A machine that its terms do not name takes as long as the slowest that they do. */
    private long durationOn(@Nullable String machine) {
        Step step = step();
        long longest = given.terms() == null ? 0 : given.terms().durationMs();
        return step == null || machine == null ? longest : step.durationsMs().getOrDefault(machine, longest);
    }

    /** The same share of the job, on another machine. */
    private long scaled(long work, String machine) {
        long here = durationOn(on);
        long there = durationOn(machine);
        return on == null || here == there || here == 0
                ? work
                : Math.min(Limits.OPEN_WORK.toMillis(), Math.round((double) work * there / here));
    }

    private String machineOf(Mark mark) {
        return requireNonNullElse(mark.on(), shop.id);
    }

    private boolean isListed(Mark interrupt) {
        return shop.machine(interrupt.on()).starts.reaches(interrupt.stamp());
    }

    private void interruptBefore(Stamp next) {
        RecentStarts.Start other =
                phase == Phase.RUNNING ? shop.machine(on).starts.interrupting(job, since) : null;
        if (other != null && other.stamp().isBefore(next)) {
            follow(new Mark(MarkKind.INTERRUPT, other.stamp()).movedTo(inShop(on)));
        }
    }

    /** The lone machine goes unnamed in marks. */
    private @Nullable String inShop(@Nullable String machine) {
        return step() == null && shop.id.equals(machine) ? null : machine;
    }

    private void follow(Mark mark) {
        marks.add(mark);
        switch (mark.kind()) {
            case START -> start(mark);
            case PAUSE -> pause(mark);
            case INTERRUPT -> interrupt(mark);
            case CLOSE -> close(mark);
            case REOPEN -> reopen(mark);
            case PIN -> pin(mark);
            case UNPIN -> pin = null;
        }
    }

    private void start(Mark mark) {
        if (isVoid(mark)) {
            return;
        }
        String machine = machineOf(mark);
        if (mark.statesWork()) {
            setWork(mark.remainingMs(), mark.workedMs());
        } else if (!machine.equals(on)) {
            long worked = workedMs + (phase == Phase.RUNNING ? workUntil(mark.stamp()) : 0);
            setWork(reportedMs == null ? null : scaled(reportedMs, machine), scaled(worked, machine));
        } else if (phase == Phase.RUNNING) {
            ignore(
                    mark,
                    false,
                    "has been running since " + since.instant()
                            + ", and its earliest start counts; to restart its clock, send"
                            + " a pause with remainingMs and then a start");
            return;
        }
        on = machine;
        pin = null;
        basis.clear();
        enter(Phase.RUNNING, new Mark(MarkKind.START, mark.stamp(), reportedMs, workedMs, mark.on(), null));
    }

    private void pin(Mark mark) {
        if (isVoid(mark)) {
            return;
        }
        if (phase == Phase.WAITING) {
            pin = mark;
        } else {
            ignore(
                    mark,
                    false,
                    phase == Phase.RUNNING ? "is running; to move it, pause it first" : "counts as finished");
        }
    }

    private void pause(Mark mark) {
        if (isVoid(mark)) {
            return;
        }
        if (mark.statesWork()) {
            basis.clear();
            setWork(mark.remainingMs(), 0);
            on = mark.on() == null ? on : mark.on();
        } else if (phase == Phase.RUNNING) {
            workedMs += workUntil(mark.stamp());
        } else if (phase == Phase.WAITING) {
            ignore(mark, false, "was not running at " + mark.stamp().instant());
            return;
        }
        // In place of older marks, it must say whose work it reports.
        enter(Phase.WAITING, mark.movedTo(inShop(on)));
    }

    private void interrupt(Mark mark) {
        if (phase == Phase.RUNNING && machineOf(mark).equals(on)) {
            workedMs += workUntil(mark.stamp());
            enter(Phase.SUPERSEDED, mark);
        }
    }

    private void close(Mark mark) {
        if (phase == Phase.WAITING && on == null && mark.on() != null && given.isSubmitted()) {
            finishesWithoutStart = Stream.concat(finishesWithoutStart.stream(), Stream.of(mark))
                    .toList();
        }
        pin = null;
        basis.clear();
        enter(Phase.CLOSED, mark);
    }

    private void reopen(Mark mark) {
        lastReopen = mark;
        if (phase == Phase.CLOSED || phase == Phase.SUPERSEDED) {
            setWork(null, 0);
            // What its finish means to a machine must not rest on other jobs' starts.
            on = phase == Phase.CLOSED ? null : on;
            enter(Phase.WAITING, mark);
            basis.clear();
        }
    }

    private boolean isVoid(Mark mark) {
        Instant submittedAt = given.submittedAt();
        if (phase == Phase.CLOSED) {
            ignore(mark, true, "was finished or cancelled at " + since.instant() + "; send a reopen to bring it back");
        } else if (submittedAt == null
                || submittedAt.toEpochMilli() - History.EARLY_MS >= mark.stamp().recorded()) {
            ignore(mark, true, "was not submitted until over a minute after this event");
        } else {
            return false;
        }
        return true;
    }

    private void ignore(Mark mark, boolean isVoid, String reason) {
        if (ignored.isEmpty()) {
            ignored = new HashMap<>();
        }
        ignored.put(mark.stamp(), new Ignored(reason, isVoid));
    }

    private void enter(Phase next, Mark mark) {
        phase = next;
        since = mark.stamp();
        basis.add(mark);
    }

    private void setWork(@Nullable Long reported, long worked) {
        reportedMs = reported;
        workedMs = worked;
    }

    private long workUntil(Stamp end) {
        return shop.machine(on).workBetween(since.instant(), end.instant());
    }

    /** The pin stays too. So does the last reopen, or a late copy of an older finish would close the job. */
    private void keepOnlyTheBasis() {
        marks.clear();
        marks.addAll(basis);
        Stream.of(lastReopen, pin).filter(Objects::nonNull).forEach(marks::add);
        marks.sort(Comparator.comparing(Mark::stamp));
    }
}
