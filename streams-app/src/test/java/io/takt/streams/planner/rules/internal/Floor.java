package io.takt.streams.planner.rules.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.SolveOptions;
import io.takt.core.Solver;
import io.takt.core.StandardCost;
import io.takt.core.foresight.internal.Foreseeing;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.Traffic;
import io.takt.core.search.Search;
import io.takt.schemas.Settings;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.internal.StoredHistory;
import io.takt.schemas.avro.internal.StoredSettings;
import io.takt.schemas.avro.internal.StoredStarts;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Status;
import io.takt.schemas.internal.TrafficAvro;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import io.takt.streams.quotes.internal.Quote;
import io.takt.streams.quotes.internal.QuoteRequest;
import io.takt.streams.quotes.internal.Quoting;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.internal.Solvable;
import io.takt.umsnn.Model;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** One machine under the rules, with its stores and topics as plain collections. Its times are minutes after START. */
final class Floor {
    static final String MACHINE = "press";

    /** A Monday. */
    static final Instant START = Instant.parse("2031-03-03T08:00:00Z");

    private static final Solver FORESEEING =
            new Foreseeing.AfterSearch(new ForesightHead(Model.bundled().foresight()));

    final List<Plan> plans = new ArrayList<>();
    final List<SolveRequest> requests = new ArrayList<>();
    /** Those for shops too. */
    final List<MachineInstance> instances = new ArrayList<>();

    final List<String> refusals = new ArrayList<>();

    /** Such as {@code ignored: job a was not running}, for every verdict with a reason and every implied change. */
    final List<String> notices = new ArrayList<>();

    final Map<String, StoredJob> storedJobs = new HashMap<>();
    StoredMachine storedMachine;
    Instant now = START;
    boolean expired;

    private final PlanningRules rules;
    private final Map<String, StoredHistory> remembered = new HashMap<>();
    private final Map<String, StoredStarts> storedStarts = new HashMap<>();
    private final Map<String, StoredSettings> storedSettings = new HashMap<>();
    private ShopState machine = new ShopState(MACHINE, 0, START);
    private long tick;
    private long offset;

    Floor(Map<String, String> settings) {
        rules = new PlanningRules(Policy.of(Settings.of(settings)), () -> Capacity.FULL);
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

    void pause(String job, Long remainingMinutes) {
        send(new Event.Pause(MACHINE, job, remainingMinutes == null ? null : remainingMinutes * 60_000, null));
    }

    void reopen(String job, long minutes) {
        send(new Event.Reopen(MACHINE, job, Terms.tardiness(Duration.ofMinutes(minutes), minute(0), 1), null));
    }

    /** The fields of a shop's event, in JSON with single quotes. A time is written {@code @MINUTE}, and a length {@code #MINUTES}. */
    void shop(String fields) {
        String json = Pattern.compile("([@#])(-?\\d+)")
                .matcher("{'shop':'" + MACHINE + "'," + fields + "}")
                .replaceAll(time -> time.group(1).equals("@")
                        ? "'" + minute(Long.parseLong(time.group(2))) + "'"
                        : String.valueOf(60_000 * Long.parseLong(time.group(2))));
        send(EventJson.read(json.replace('\'', '"').getBytes(UTF_8)));
    }

    /** Closes the window, and has a worker answer until the plan is final. */
    Plan solve() {
        closeWindow();
        for (int round = 0; round < 3 && !plan().isFinal(); round++) {
            send(solved(instances.get(instances.size() - 1)));
        }
        assertThat(plan().isFinal()).isTrue();
        return plan();
    }

    static Answer solved(MachineInstance instance) {
        return solved(instance, "search");
    }

    /** As if the machines had long been busy. */
    static Answer foreseen(MachineInstance instance) {
        Traffic traffic = new Traffic();
        for (int job = 0; job < 40; job++) {
            traffic.add(12 * job, Map.of(MACHINE, 10.0), null, StandardCost.tardiness(60, 1 + job % 3));
        }
        instance.setTraffic(TrafficAvro.write(traffic, Instant.EPOCH.plusSeconds(40 * 12 * 60), Duration.ofMinutes(1)));
        return solved(instance, "auto");
    }

    static Answer solved(MachineInstance instance, String method) {
        SolveOptions options = SolveOptions.defaults().withThreads(1).withWorkLimit(2_000_000);
        return Solvable.of(instance)
                .solve(
                        new Engine(method.equals("auto") ? FORESEEING : new Search(), method, "7"),
                        options,
                        better -> {});
    }

    /** In a record of this moment. */
    void send(Event event) {
        send(event, Stamp.of(event.at(), now.toEpochMilli(), 0, offset++));
    }

    void send(Event event, Stamp stamp) {
        carryOut(rules.onEvent(machine, event, stamp, this::history, moment()));
    }

    Quote quote(QuoteRequest request) {
        return new Quoting(rules, machine.snapshot().get(), this::history, now).quote(request);
    }

    Long coveringRevision() {
        return machine.coveringRevision();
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
            machine = StoredState.restore(
                    MACHINE,
                    storedMachine,
                    new StoredMachines(storedStarts, storedSettings),
                    List.copyOf(storedJobs.values()),
                    moment());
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

    /** Such as {@code a 0-10}, or in a shop {@code a Saw 0-10}, with a star on the running job. */
    List<String> times() {
        return plan().jobs().stream()
                .map(entry -> "%s%s%s %d-%d"
                        .formatted(
                                entry.job(),
                                entry.pinned() ? "*" : "",
                                entry.placement() == null
                                        ? ""
                                        : " " + entry.placement().on(),
                                Duration.between(START, entry.start()).toMinutes(),
                                Duration.between(START, entry.end()).toMinutes()))
                .toList();
    }

    private Moment moment() {
        return new Moment(now, tick);
    }

    private History history(String job) {
        return remembered.containsKey(job) ? StoredHistories.read(remembered.get(job)) : History.NONE;
    }

    private void carryOut(List<Effect> effects) {
        for (Effect effect : effects) {
            if (effect instanceof Effect.Publish publish) {
                plans.add(publish.plan());
            } else if (effect instanceof Effect.Ask ask) {
                instances.add(ask.instance());
                requests.add(SolveRequest.fromAvro(ask.request().toAvro()));
            } else if (effect instanceof Effect.AskForShop ask) {
                instances.add(ask.instance());
            } else if (effect instanceof Effect.Verdict verdict && verdict.status() == Status.REJECTED) {
                refusals.add(verdict.reason());
            } else if (effect instanceof Effect.Verdict verdict && verdict.reason() != null) {
                notices.add(verdict.status().text() + ": " + verdict.reason());
            } else if (effect instanceof Effect.Implied change) {
                notices.add(change.status().text() + ": " + change.reason());
            } else if (effect instanceof Effect.SaveJob save) {
                storedJobs.put(save.job().id(), StoredState.write(save.job()));
            } else if (effect instanceof Effect.Remember kept) {
                storedJobs.remove(kept.job());
                remembered.put(kept.job(), StoredHistories.write(kept.history()));
            } else if (effect instanceof Effect.SaveMachine save) {
                storedMachine = save.state();
            } else if (effect instanceof Effect.SaveStarts save) {
                storedStarts.put(save.on(), StoredMachines.starts(machine, save.on()));
            } else if (effect instanceof Effect.SaveSettings save) {
                storedSettings.put(requireNonNullElse(save.on(), StoredMachines.ALL), save.settings());
            } else if (effect instanceof Effect.ForgetMachine unused) {
                storedStarts.remove(unused.on());
            } else if (effect instanceof Effect.Expire) {
                expired = true;
            }
        }
    }
}
