package io.takt.cli.stack;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.Answer;
import io.takt.cli.output.internal.ShopAnswer;
import io.takt.cli.output.internal.ShopReport;
import io.takt.cli.stack.internal.ShopEvents;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopMachine;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import io.takt.schemas.Failures;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One file's machine or shop on its way through the demo: out as events, and back as an answer in the file's own terms.
 * Files may share names and may use ids that events cannot, so machines, jobs and families travel under numbers.
 */
final class Trip {
    /** Time 0 of a plain-number file, with the scale's whole range on either side within the planner's limits. */
    private static final Instant PLAIN_ZERO = Instant.parse("2030-01-01T00:00:00Z");

    /** The same sum of costs, in another unit and order, agrees this closely. */
    private static final double SAME_COST = 1e-9;

    private final Plannable problem;
    private final String machine;
    private final Instant zero;
    private final ClockScale scale;
    private final int jobs;
    private final List<Event> events = new ArrayList<>();

    Trip(Plannable problem, int number) {
        this.problem = problem;
        this.machine = "machine-" + number;
        ClockScale.Extent extent = problem instanceof ShopProblem shop
                ? ClockScale.Extent.of(shop.shop(), shop.notes().never())
                : ClockScale.Extent.of(((Problem) problem).listed());
        jobs = extent.costs().size();
        if (problem.axis() instanceof TimeAxis.Clock clock) {
            zero = clock.origin();
            scale = ClockScale.MINUTES.withCostsInRange(extent);
        } else {
            zero = PLAIN_ZERO;
            scale = ClockScale.fitting(extent);
        }
        try {
            if (jobs > Limits.OPEN_JOBS) {
                throw new InvalidInputException("a " + kind() + " may have " + Limits.OPEN_JOBS + " open jobs");
            } else if (problem instanceof ShopProblem shop) {
                addEvents(shop);
            } else {
                addEvents((Problem) problem);
            }
        } catch (InvalidInputException e) {
            throw refusal(Failures.describe(e));
        }
    }

    String machine() {
        return machine;
    }

    /** The planner must take this for now. */
    Instant zero() {
        return zero;
    }

    List<Event> events() {
        return events;
    }

    /** A plan is final only for the events so far. The jobs are sent last, so one that holds them all covers the rest. */
    boolean isAnsweredBy(Plan plan) {
        return plan.machine().equals(machine)
                && plan.isFinal()
                && plan.jobs().size() + plan.waiting().size() == jobs;
    }

    /** Takes the plan's orders of work, and has the verifier time and price them on the file's own numbers. */
    void report(Plan plan, ShopReport report) {
        if (problem instanceof ShopProblem shop) {
            report.add(answer(plan, shop));
        } else {
            report.add(answer(plan, (Problem) problem));
        }
    }

    InvalidInputException refusal(String reason) {
        return new InvalidInputException(problem.source() + ", " + kind() + " " + problem.machine()
                + ": the planner cannot take these jobs (" + reason + "); 'takt solve' has no such limit");
    }

    private String kind() {
        return problem instanceof ShopProblem ? "shop" : "machine";
    }

    private void addEvents(Problem lone) {
        lone.calendar().ifPresent(calendar -> events.add(new Event.SetCalendar(machine, calendar, null)));
        for (int index = 0; index < jobs; index++) {
            events.add(new Event.Submit(
                    machine, String.valueOf(index), scale.terms(lone.listed().job(index), zero), null));
        }
    }

    private void addEvents(ShopProblem shop) {
        ShopEvents parts = new ShopEvents(machine, shop, new Numbered(shop.shop()));
        events.add(new Event.SetChangeovers(machine, null, parts.sharedTable(), null, null));
        events.addAll(parts.machines(true));
        events.addAll(parts.jobs());
    }

    private Answer answer(Plan plan, Problem lone) {
        int[] order = plan.jobs().stream()
                .mapToInt(entry -> Integer.parseInt(entry.job()))
                .toArray();
        Schedule schedule = Schedule.of(lone.instance(), order);
        Quality quality = plan.quality();
        OptionalDouble bound = scale.keepsBounds(lone.listed()) ? bound(plan, schedule.cost()) : OptionalDouble.empty();
        return new Answer(
                lone,
                new Solution(schedule, bound, stages(plan, schedule.cost()), quality.elapsed()),
                quality.method(),
                Optional.ofNullable(quality.modelVersion()));
    }

    private ShopAnswer answer(Plan plan, ShopProblem part) {
        if (!plan.waiting().isEmpty()) {
            throw refusal(plan.waiting().get(0).reason());
        }
        Shop shop = part.shop();
        Map<String, List<String>> byMachine = new HashMap<>();
        for (Plan.Entry entry : plan.jobs()) {
            int on = Integer.parseInt(requireNonNull(entry.placement()).on());
            byMachine
                    .computeIfAbsent(shop.machines().get(on).name(), name -> new ArrayList<>())
                    .add(shop.jobs().get(Integer.parseInt(entry.job())).id());
        }
        ShopSchedule schedule = ShopSchedule.of(shop, byMachine);
        double cost = schedule.cost();
        return new ShopAnswer(
                part,
                new ShopSolution(
                        schedule,
                        bound(plan, cost),
                        stages(plan, cost),
                        plan.quality().elapsed()),
                plan.quality().method());
    }

    private List<Solution.Stage> stages(Plan plan, double cost) {
        return plan.quality().stages().stream()
                .map(stage -> new Solution.Stage(stage.name(), inFile(stage.cost(), cost), stage.elapsed()))
                .toList();
    }

    private OptionalDouble bound(Plan plan, double cost) {
        return plan.quality().lowerBound().stream()
                .map(value -> plan.optimal() ? inFile(value, cost) : scale.fileCost(value))
                .map(value -> Math.min(value, cost))
                .findAny();
    }

    private double inFile(double clockCost, double verified) {
        double cost = scale.fileCost(clockCost);
        return Math.abs(cost - verified) <= SAME_COST * verified ? verified : cost;
    }

    /** Numbers of one width, which sort alike in every run, so that a seeded solve does not vary. */
    private final class Numbered implements ShopEvents.Translation {
        private final Shop shop;
        private final Map<String, String> families = new HashMap<>();

        Numbered(Shop shop) {
            this.shop = shop;
            Set<String> names = new TreeSet<>();
            shop.jobs().forEach(job -> Optional.ofNullable(job.family()).ifPresent(names::add));
            shop.machines()
                    .forEach(each -> Optional.ofNullable(each.lastFamily()).ifPresent(names::add));
            Stream.concat(shop.machines().stream(), Stream.of(ShopMachine.named(machine)))
                    .map(shop::changeoversOf)
                    .distinct()
                    .forEach(table -> table.times().forEach((from, row) -> {
                        names.add(from);
                        names.addAll(row.keySet());
                    }));
            names.forEach(name -> families.put(name, String.format(Locale.ROOT, "%04d", families.size())));
        }

        @Override
        public String job(String id) {
            return String.format(Locale.ROOT, "%05d", shop.indexOfJob(id));
        }

        @Override
        public String machine(String name) {
            return String.format(Locale.ROOT, "%03d", shop.indexOfMachine(name));
        }

        @Override
        public String family(String name) {
            return requireNonNull(families.get(name));
        }

        @Override
        public @Nullable String order(String name) {
            return null;
        }

        @Override
        public long millis(double length) {
            return scale.down(length);
        }

        @Override
        public Terms terms(Job job) {
            return scale.terms(job, zero);
        }
    }
}
