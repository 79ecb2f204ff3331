package io.takt.cli.stack;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.Answer;
import io.takt.cli.output.internal.ShopAnswer;
import io.takt.cli.output.internal.ShopReport;
import io.takt.cli.stack.internal.ClockScale;
import io.takt.cli.stack.internal.Numbering;
import io.takt.cli.stack.internal.ShopEvents;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.shop.Shop;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import io.takt.schemas.Failures;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** One file's machine or shop on its way through the demo: out as events, and back as an answer in the file's own terms. */
final class Trip {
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
        Numbering numbering = new Numbering(problem);
        zero = numbering.zero();
        scale = numbering.scale();
        jobs = problem instanceof ShopProblem shop
                ? shop.shop().jobs().size()
                : ((Problem) problem).listed().size();
        try {
            if (jobs > Limits.OPEN_JOBS) {
                throw new InvalidInputException("a " + kind() + " may have " + Limits.OPEN_JOBS + " open jobs");
            } else if (problem instanceof ShopProblem shop) {
                ShopEvents parts = numbering.events(machine, shop);
                events.addAll(parts.settings());
                events.addAll(parts.jobs());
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
}
