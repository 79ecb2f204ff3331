package io.takt.streams.planner.rules.internal;

import static io.takt.streams.planner.rules.internal.Floor.MACHINE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.takt.core.Curve;
import io.takt.core.Job;
import io.takt.core.calendar.Outage;
import io.takt.core.calendar.WeeklyPeriod;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** Random events, repeats, stale and wrong answers, ticks and restarts, checked against a plain model of the jobs. */
class PlannerPropertyTest {
    private static final int STEPS = 120;
    private static final Duration MINUTE = Duration.ofMinutes(1);

    @Property(tries = 250, seed = "20310303")
    void everyPlanIsValidAndTheLastIsFinal(
            @ForAll long seed, @ForAll boolean assumed, @ForAll @IntRange(max = 2) int freezeSteps) {
        Run run = new Run(seed, assumed, freezeSteps * 20);
        for (int step = 0; step < STEPS; step++) {
            run.step();
        }
        run.settle();
    }

    private static final class Run {
        private final Random random;
        private final boolean assumed;
        private final Floor floor;
        private final List<Event> sent = new ArrayList<>();
        private final Map<String, Terms> open = new HashMap<>();
        private final Map<String, Terms> superseded = new HashMap<>();
        private final Set<String> closed = new HashSet<>();
        private WorkCalendar calendar = WorkCalendar.ALWAYS;
        private String running;
        private int checked;

        /** Nothing has happened since the last plan that could change any job's times. */
        private boolean undisturbed;

        Run(long seed, boolean assumed, int freezeMinutes) {
            random = new Random(seed);
            this.assumed = assumed;
            floor = new Floor(Map.of(
                    "planner.progress",
                    assumed ? "assumed" : "reported",
                    "planner.freeze",
                    freezeMinutes + "m",
                    "planner.window.count",
                    "4"));
        }

        void step() {
            int choice = random.nextInt(20);
            if (choice < 8) {
                send(randomEvent());
            } else if (choice < 10 && !sent.isEmpty()) {
                send(sent.get(random.nextInt(sent.size())));
            } else if (choice < 14 && !floor.requests.isEmpty()) {
                answerBadly();
            } else if (choice < 17) {
                floor.tick(random.nextBoolean() ? random.nextInt(400) : random.nextInt(15_000));
            } else if (choice < 19) {
                floor.now = floor.now.plusMillis(random.nextInt(900_000));
                undisturbed = false;
            } else {
                floor.restart();
            }
            check();
        }

        /** Once events stop and a worker answers, a final plan follows, and then silence. */
        void settle() {
            for (int round = 0; round < 3; round++) {
                floor.tick(100_000);
                check();
                if (!floor.requests.isEmpty()) {
                    floor.answer(floor.request(), true, OptionalDouble.empty(), ids(floor.request()));
                    check();
                }
            }
            if (!floor.plans.isEmpty()) {
                assertThat(floor.plan().isFinal()).isTrue();
                checkJobs(floor.plan());
            }
            int outputs = floor.plans.size() + floor.requests.size();
            floor.tick(100_000);
            assertThat(floor.plans.size() + floor.requests.size()).isEqualTo(outputs);
        }

        private Event randomEvent() {
            String job = "j" + random.nextInt(25);
            int kind = random.nextInt(assumed ? 13 : 16);
            if (kind < 10) {
                return new Event.Submit(MACHINE, job, randomTerms(), null);
            }
            return switch (kind) {
                case 10 -> new Event.SetCalendar(MACHINE, randomCalendar(), null);
                case 11 -> new Event.Cancel(MACHINE, job, null);
                case 12 -> new Event.Finish(MACHINE, job, null);
                // The order of a start and its submit is the subject of TimeRulePropertyTest.
                default ->
                    open.containsKey(job) || superseded.containsKey(job) || closed.contains(job)
                            ? new Event.Start(MACHINE, job, null)
                            : new Event.Submit(MACHINE, job, randomTerms(), null);
            };
        }

        private Terms randomTerms() {
            double at = soon().toEpochMilli();
            Curve curve = new Curve(List.of(new Curve.Point(at, 1), new Curve.Point(at + 1e6, 9)));
            return new Terms(
                    1 + random.nextInt(1_200_000),
                    random.nextInt(3) == 0 ? soon() : null,
                    soon(),
                    random.nextInt(5),
                    random.nextInt(2),
                    random.nextBoolean() ? 1 : 1.5,
                    Floor.START,
                    random.nextInt(2) * 20,
                    random.nextInt(4) == 0 ? curve : Curve.NONE);
        }

        private WorkCalendar randomCalendar() {
            Instant stop = soon();
            return new WorkCalendar(
                    ZoneId.of("Europe/Berlin"),
                    List.of(WeeklyPeriod.parse(List.of(), "06:00", (10 + random.nextInt(5)) + ":00")),
                    List.of(WeeklyPeriod.parse(List.of("mon"), "09:30", "09:45")),
                    List.of(new Outage(stop, random.nextInt(3) == 0 ? null : stop.plusSeconds(1000))));
        }

        private Instant soon() {
            return floor.now.plusMillis(random.nextInt(4_000_000) - 400_000);
        }

        private void send(Event event) {
            sent.add(event);
            undisturbed = false;
            if (event instanceof Event.SetCalendar change) {
                calendar = change.calendar();
            } else if (event instanceof Event.Submit submit) {
                if (superseded.containsKey(submit.job())) {
                    superseded.put(submit.job(), submit.terms());
                } else if (!closed.contains(submit.job())) {
                    open.put(submit.job(), submit.terms());
                }
            } else if (event instanceof Event.Start start) {
                start(start.job());
            } else {
                close(((Event.OfJob) event).job());
            }
            floor.send(event);
        }

        private void start(String job) {
            if (superseded.containsKey(job)) {
                open.put(job, superseded.remove(job));
            }
            if (open.containsKey(job) && !job.equals(running)) {
                if (open.containsKey(running)) {
                    superseded.put(running, open.remove(running));
                }
                running = job;
            }
        }

        private void close(String job) {
            superseded.remove(job);
            open.remove(job);
            closed.add(job);
        }

        private void answerBadly() {
            SolveRequest request =
                    random.nextBoolean() ? floor.request() : floor.requests.get(random.nextInt(floor.requests.size()));
            List<String> order = new ArrayList<>(ids(request));
            Collections.shuffle(order, random);
            if (random.nextInt(5) == 0) {
                order.set(0, "j" + random.nextInt(30));
            }
            floor.answer(request, random.nextBoolean(), OptionalDouble.empty(), order);
        }

        private void check() {
            for (; checked < floor.plans.size(); checked++) {
                Plan plan = floor.plans.get(checked);
                assertThat(plan.revision()).isEqualTo(checked + 1);
                checkJobs(plan);
                checkTimes(plan);
                if (undisturbed) {
                    checkSteady(floor.plans.get(checked - 1), plan);
                }
                undisturbed = true;
            }
        }

        private void checkJobs(Plan plan) {
            List<String> jobs = plan.jobs().stream().map(Plan.Entry::job).toList();
            if (assumed) {
                assertThat(jobs).containsExactlyInAnyOrderElementsOf(floor.storedJobs.keySet());
                assertThat(open.keySet()).containsAll(jobs);
            } else {
                assertThat(jobs).containsExactlyInAnyOrderElementsOf(open.keySet());
                assertThat(plan.jobs())
                        .allMatch(entry -> entry.pinned() == entry.job().equals(running));
            }
        }

        private void checkTimes(Plan plan) {
            var axis =
                    calendar.withOutagesEnding(floor.now, Duration.ofHours(1)).from(floor.now, MINUTE);
            Instant free = floor.now;
            double total = 0;
            for (Plan.Entry entry : plan.jobs()) {
                Terms terms = open.get(entry.job());
                if (entry.pinned()) {
                    assertThat(entry).isSameAs(plan.jobs().get(0));
                } else {
                    assertThat(entry.start()).isAfterOrEqualTo(free).isEqualTo(axis.nextStart(entry.start()));
                    assertThat(entry.start()).isAfterOrEqualTo(terms.release() == null ? free : terms.release());
                    assertThat(entry.end()).isEqualTo(axis.end(entry.start(), terms.durationMs()));
                }
                assertThat(entry.end()).isAfterOrEqualTo(free);
                double cost = terms.toJob("job", entry.end(), MINUTE).cost().at(0);
                assertThat(entry.cost()).isCloseTo(cost, within(1e-6));
                free = entry.end();
                total += cost;
            }
            assertThat(plan.cost()).isCloseTo(total, within(1e-5));
        }

        private static void checkSteady(Plan before, Plan after) {
            List<Plan.Entry> fixed = before.jobs().stream()
                    .filter(entry -> entry.pinned() || entry.frozen())
                    .toList();
            assertThat(after.jobs().subList(0, fixed.size())).isEqualTo(fixed);
            assertThat(after.cost()).isLessThanOrEqualTo(before.cost() + 1e-6);
        }

        private static List<String> ids(SolveRequest request) {
            return request.instance().jobs().stream().map(Job::id).toList();
        }
    }
}
