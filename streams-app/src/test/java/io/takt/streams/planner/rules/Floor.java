package io.takt.streams.planner.rules;

import io.takt.schemas.Settings;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;

/** One machine under the rules, with its stores and topics as plain collections. Its times are minutes after START. */
final class Floor {
    static final String MACHINE = "press";

    /** A Monday. */
    static final Instant START = Instant.parse("2031-03-03T08:00:00Z");

    final List<Plan> plans = new ArrayList<>();
    final List<SolveRequest> requests = new ArrayList<>();
    final List<String> refusals = new ArrayList<>();
    final Map<String, StoredJob> storedJobs = new HashMap<>();
    StoredMachine storedMachine;
    Instant now = START;
    boolean expired;

    private final Rules rules;
    private final Set<String> closed = new HashSet<>();
    private Machine machine = new Machine(MACHINE, 0, START);
    private long tick;

    Floor(Map<String, String> settings) {
        rules = new Rules(Policy.of(Settings.of(settings)), Capacity.FULL);
    }

    static Instant minute(long minute) {
        return START.plus(Duration.ofMinutes(minute));
    }

    void submit(String job, long minutes, long due, double weight) {
        submit(job, Terms.tardiness(Duration.ofMinutes(minutes), minute(due), weight));
    }

    void submit(String job, Terms terms) {
        send(new Event.Submit(MACHINE, job, terms, null));
    }

    void start(String job) {
        send(new Event.Start(MACHINE, job, null));
    }

    void finish(String job) {
        send(new Event.Finish(MACHINE, job, null));
    }

    void cancel(String job) {
        send(new Event.Cancel(MACHINE, job, null));
    }

    void send(Event event) {
        carryOut(rules.onEvent(machine, event, job -> closed.contains(job) ? Trace.CLOSED : Trace.NONE, moment()));
    }

    /** Gives the last request a final answer. */
    void answer(String... order) {
        answer(request(), true, OptionalDouble.empty(), List.of(order));
    }

    void answer(SolveRequest request, boolean isFinal, OptionalDouble bound, List<String> order) {
        Quality quality = new Quality("auto", "3", bound, Duration.ofMillis(7), List.of());
        send(new Answer(MACHINE, request.revision(), isFinal, order, quality));
    }

    void send(Answer answer) {
        carryOut(rules.onAnswer(machine, answer, moment()));
    }

    /** Lets timers run while the shop's clock stands still. */
    void tick(long millis) {
        tick += millis;
        carryOut(rules.onTick(machine, moment(), 1));
    }

    /** Closes any open window, and returns the standing plan. */
    Plan closeWindow() {
        tick(1000);
        return plan();
    }

    void moveTo(long minute) {
        now = minute(minute);
    }

    /** Loses everything but the stores. */
    void restart() {
        if (storedMachine != null) {
            machine = Snapshots.restore(MACHINE, storedMachine, List.copyOf(storedJobs.values()), moment());
        }
    }

    Plan plan() {
        return plans.get(plans.size() - 1);
    }

    SolveRequest request() {
        return requests.get(requests.size() - 1);
    }

    List<String> order() {
        return plan().jobs().stream().map(Plan.Entry::job).toList();
    }

    /** Such as {@code a 0-10}, with a star on the running job. */
    List<String> times() {
        return plan().jobs().stream()
                .map(entry -> "%s%s %d-%d"
                        .formatted(
                                entry.job(),
                                entry.pinned() ? "*" : "",
                                Duration.between(START, entry.start()).toMinutes(),
                                Duration.between(START, entry.end()).toMinutes()))
                .toList();
    }

    private Moment moment() {
        return new Moment(now, tick);
    }

    private void carryOut(List<Output> outputs) {
        for (Output output : outputs) {
            if (output instanceof Output.Publish publish) {
                plans.add(publish.plan());
            } else if (output instanceof Output.Ask ask) {
                requests.add(SolveRequest.fromAvro(ask.request().toAvro()));
            } else if (output instanceof Output.Refuse refuse) {
                refusals.add(refuse.reason());
            } else if (output instanceof Output.SaveJob save) {
                storedJobs.put(save.job(), save.state());
            } else if (output instanceof Output.CloseJob close) {
                storedJobs.remove(close.job());
                closed.add(close.job());
            } else if (output instanceof Output.SaveMachine save) {
                storedMachine = save.state();
            } else if (output instanceof Output.Expire) {
                expired = true;
            }
        }
    }
}
