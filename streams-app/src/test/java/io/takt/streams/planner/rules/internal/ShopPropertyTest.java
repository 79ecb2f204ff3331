package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Floor.MACHINE;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Curve;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.core.calendar.WorkingTime;
import io.takt.core.shop.Changeovers;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.ShopAvro;
import io.takt.schemas.internal.ShopRequest;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Random events of a shop, with repeats, stale and wrong answers, ticks and restarts. Every plan is checked against the
 * events, and every instance must hold a standing plan that the solver's own verifier accepts.
 */
class ShopPropertyTest {
    private static final List<String> MACHINES = List.of("A", "B", "C");
    private static final Duration MILLISECOND = Duration.ofMillis(1);

    @Property(tries = 150, seed = "12")
    void everyPlanIsValidAndTheLastIsFinal(@ForAll long seed, @ForAll boolean assumed, @ForAll boolean freezes) {
        Run run = new Run(seed, assumed, freezes);
        for (int step = 0; step < 120; step++) {
            run.step();
        }
        run.settle();
    }

    private static final class Run {
        private final Random random;
        private final Floor floor;
        private final List<Event> sent = new ArrayList<>();
        private final Map<String, WorkCalendar> calendars = new HashMap<>();

        private Changeovers table = Changeovers.NONE;
        private int plansChecked;
        private int instancesChecked;

        Run(long seed, boolean assumed, boolean freezes) {
            random = new Random(seed);
            floor = new Floor(Map.of(
                    "planner.progress",
                    assumed ? "assumed" : "reported",
                    "planner.freeze",
                    freezes ? "40m" : "0m",
                    "planner.window.count",
                    "4"));
        }

        void step() {
            int choice = random.nextInt(20);
            if (choice < 10) {
                send(randomEvent());
            } else if (choice < 11 && !sent.isEmpty()) {
                send(sent.get(random.nextInt(sent.size())));
            } else if (choice < 14 && !floor.instances.isEmpty()) {
                answer();
            } else if (choice < 17) {
                floor.tick(random.nextBoolean() ? random.nextInt(400) : random.nextInt(15_000));
            } else if (choice < 19) {
                floor.now = floor.now.plusMillis(random.nextInt(900_000));
            } else {
                floor.restart();
            }
            check();
        }

        /** Once events stop and a worker answers, a final plan follows, and then silence. */
        void settle() {
            for (int round = 0; round < 4; round++) {
                floor.tick(100_000);
                check();
                if (!floor.instances.isEmpty()) {
                    floor.send(Floor.solved(floor.instances.get(floor.instances.size() - 1)));
                    check();
                }
            }
            assertThat(floor.plan().isFinal()).isTrue();
            checkJobs(floor.plan());
            int outputs = floor.plans.size() + floor.instances.size();
            floor.tick(100_000);
            assertThat(floor.plans.size() + floor.instances.size()).isEqualTo(outputs);
        }

        private Event randomEvent() {
            String job = job();
            String on = random.nextBoolean() ? null : machine();
            return switch (random.nextInt(20)) {
                case 0 -> new Event.SetCalendar(MACHINE, randomCalendar(), null, machine());
                case 1 -> new Event.SetChangeovers(MACHINE, null, randomTable(), null, null);
                case 2 -> new Event.Cancel(MACHINE, job, null);
                case 3 -> new Event.Finish(MACHINE, job, null, on);
                case 4, 5 -> new Event.Start(MACHINE, job, null, on);
                case 6 -> new Event.Pause(MACHINE, job, null, null);
                case 7, 8 -> new Event.Pin(MACHINE, job, on, null, null);
                case 9, 10 -> new Event.Pin(MACHINE, job, on, floor.now.plusSeconds(random.nextInt(9000)), null);
                case 11 -> new Event.Unpin(MACHINE, job, null);
                default -> new Event.Reopen(MACHINE, job, randomTerms(), null);
            };
        }

        private Terms randomTerms() {
            Map<String, Long> durations = new HashMap<>();
            for (int choice = random.nextInt(3); choice >= 0; choice--) {
                durations.put(machine(), random.nextInt(10) == 0 ? 0L : random.nextInt(2_400_000));
            }
            List<String> after =
                    Stream.generate(this::job).limit(random.nextInt(5) / 2).toList();
            Step step = new Step(
                    durations, random.nextInt(4) == 0 ? null : family(), after, random.nextInt(5) == 0, null, false);
            return new Terms(
                            1,
                            random.nextInt(4) == 0 ? soon() : null,
                            soon(),
                            random.nextInt(5),
                            random.nextInt(2),
                            1,
                            Floor.START,
                            random.nextInt(2) * 20,
                            Curve.NONE)
                    .withStep(step);
        }

        private WorkCalendar randomCalendar() {
            Instant stop = soon();
            String end = random.nextInt(6) == 0 ? "09:20" : (10 + random.nextInt(5)) + ":00";
            return new WorkCalendar(
                    ZoneId.of("Europe/Berlin"),
                    List.of(WeeklyPeriod.parse(List.of(), "09:00", end)),
                    List.of(WeeklyPeriod.parse(List.of("mon"), "09:30", "09:45")),
                    List.of(new Outage(stop, random.nextInt(3) == 0 ? null : stop.plusSeconds(1000))));
        }

        private Map<String, Map<String, Long>> randomTable() {
            Map<String, Map<String, Long>> times = new HashMap<>();
            for (int pair = 0; pair < 6; pair++) {
                times.computeIfAbsent(pair == 0 ? "*" : family(), from -> new HashMap<>())
                        .put(family(), (long) random.nextInt(1_500_000));
            }
            return times;
        }

        private String job() {
            return "j" + random.nextInt(14);
        }

        private String machine() {
            return MACHINES.get(random.nextInt(MACHINES.size()));
        }

        private String family() {
            return "f" + random.nextInt(3);
        }

        private Instant soon() {
            return floor.now.plusMillis(random.nextInt(6_000_000) - 400_000);
        }

        private void send(Event event) {
            sent.add(event);
            if (event instanceof Event.SetCalendar change) {
                calendars.put(change.on(), change.calendar());
            } else if (event instanceof Event.SetChangeovers change) {
                table = ShopAvro.changeovers(change.timesMs(), 1);
            }
            floor.send(event);
        }

        private void answer() {
            int last = floor.instances.size() - 1;
            MachineInstance instance = floor.instances.get(random.nextBoolean() ? last : random.nextInt(last + 1));
            Answer good = instance.getRevision() % 3 == 0 ? Floor.foreseen(instance) : Floor.solved(instance);
            List<String> order = new ArrayList<>(good.order());
            if (random.nextInt(3) == 0) {
                Collections.shuffle(order, random);
            }
            floor.send(new Answer(MACHINE, good.revision(), random.nextBoolean(), order, Quality.RULE, good.on()));
        }

        private void check() {
            boolean published = plansChecked < floor.plans.size();
            for (; plansChecked < floor.plans.size(); plansChecked++) {
                Plan plan = floor.plans.get(plansChecked);
                assertThat(plan.revision()).isEqualTo(plansChecked + 1);
                checkJobs(plan);
                checkTimes(plan);
            }
            for (; instancesChecked < floor.instances.size(); instancesChecked++) {
                MachineInstance instance = floor.instances.get(instancesChecked);
                if (instance.getShop() != null) {
                    double standing =
                            new ShopRequest(instance).standing().orElseThrow().cost() + instance.getFixedCost();
                    if (published) {
                        assertThat(standing).isLessThanOrEqualTo(floor.plan().cost() + 1e-5);
                    }
                }
            }
        }

        private void checkJobs(Plan plan) {
            assertThat(Stream.concat(
                            plan.jobs().stream().map(Plan.Entry::job),
                            plan.waiting().stream().map(Plan.Waiting::job)))
                    .containsExactlyInAnyOrderElementsOf(floor.storedJobs.keySet());
        }

        private void checkTimes(Plan plan) {
            Map<String, Plan.Entry> byId = new HashMap<>();
            Map<String, Plan.Entry> lastOn = new HashMap<>();
            plan.jobs().forEach(entry -> byId.put(entry.job(), entry));
            double total = 0;
            for (Plan.Entry entry : plan.jobs()) {
                StoredJob stored = floor.storedJobs.get(entry.job());
                Terms terms = StoredState.terms(stored);
                Plan.Entry before = lastOn.put(entry.placement().on(), entry);
                assertThat(entry.pinned()).isEqualTo(stored.getStartedAt() != null);
                if (entry.pinned()) {
                    assertThat(before).isNull();
                } else {
                    boolean hasRun =
                            stored.getHistory().getMarks().stream().anyMatch(mark -> mark.getKind() == MarkKind.START);
                    checkPlace(plan, entry, before, terms, hasRun);
                    terms.step().after().stream()
                            .filter(floor.storedJobs::containsKey)
                            .forEach(earlier -> assertThat(entry.start())
                                    .isAfterOrEqualTo(byId.get(earlier).end()));
                }
                double cost = terms.toJob("job", entry.end(), Duration.ofMinutes(1))
                        .cost()
                        .at(0);
                assertThat(entry.cost()).isCloseTo(cost, within(1e-6));
                total += cost;
            }
            assertThat(plan.cost()).isCloseTo(total, within(1e-5));
        }

        private void checkPlace(Plan plan, Plan.Entry entry, Plan.Entry before, Terms terms, boolean hasRun) {
            String on = entry.placement().on();
            Instant zero = Floor.START;
            WorkingTime axis = calendars
                    .getOrDefault(on, WorkCalendar.ALWAYS)
                    .withOutagesEnding(floor.now, Duration.ofHours(1))
                    .from(zero, MILLISECOND);
            String family = before != null
                    ? before.placement().family()
                    : plan.machines().stream()
                            .filter(each -> each.name().equals(on))
                            .findFirst()
                            .orElseThrow()
                            .family();
            long setup = (long) table.between(family, terms.step().family());
            Instant free =
                    before == null ? requireNonNullElse(entry.placement().setupStart(), floor.now) : before.end();
            long work = axis.workBy(entry.end()) - axis.workBy(entry.start());

            assertThat(terms.step().durationsMs()).containsKey(on);
            assertThat(entry.placement().setupMs()).isEqualTo(setup);
            assertThat(entry.start())
                    .isAfterOrEqualTo(floor.now)
                    .isAfterOrEqualTo(free)
                    .isAfterOrEqualTo(requireNonNullElse(terms.release(), free));
            assertThat(axis.workBy(entry.start()) - axis.workBy(free)).isGreaterThanOrEqualTo(setup);
            if (!hasRun) {
                assertThat(work).isEqualTo(terms.step().durationsMs().get(on));
            }
            if (terms.step().unbroken()) {
                assertThat(Duration.between(entry.start(), entry.end()).toMillis())
                        .isEqualTo(work);
            }
            if (entry.pin() != null && entry.pin().start() != null) {
                assertThat(entry.start()).isAfterOrEqualTo(entry.pin().start());
            }
        }
    }
}
