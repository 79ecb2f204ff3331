package io.takt.cli.stack;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.cli.output.Answer;
import io.takt.core.Instance;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.schemas.Failures;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Quality;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * One file's machine on its way through the demo: out as events, and back as an answer in the file's own terms. Files
 * may share names and may use ids that events cannot, so machines and jobs travel under numbers.
 */
final class Trip {
    /** Time 0 of a plain-number file, with the scale's whole range on either side within the planner's limits. */
    private static final Instant PLAIN_ZERO = Instant.parse("2030-01-01T00:00:00Z");

    /** The same sum of costs, in another unit and order, agrees this closely. */
    private static final double SAME_COST = 1e-9;

    private final Problem problem;
    private final String machine;
    private final Instant zero;
    private final ClockScale scale;
    private final List<Event> events = new ArrayList<>();

    Trip(Problem problem, int number) {
        this.problem = problem;
        this.machine = "machine-" + number;
        Instance jobs = problem.listed();
        if (problem.axis() instanceof TimeAxis.Clock clock) {
            zero = clock.origin();
            scale = ClockScale.MINUTES.withCostsInRange(jobs);
        } else {
            zero = PLAIN_ZERO;
            scale = ClockScale.fitting(jobs);
        }
        try {
            if (jobs.size() > Limits.OPEN_JOBS) {
                throw new InvalidInputException("a machine may have " + Limits.OPEN_JOBS + " open jobs");
            }
            problem.calendar().ifPresent(calendar -> events.add(new Event.SetCalendar(machine, calendar, null)));
            for (int index = 0; index < jobs.size(); index++) {
                events.add(new Event.Submit(machine, String.valueOf(index), scale.terms(jobs.job(index), zero), null));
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

    boolean isAnsweredBy(Plan plan) {
        return plan.machine().equals(machine)
                && plan.isFinal()
                && plan.jobs().size() == problem.listed().size();
    }

    /** Takes the plan's order, and has the verifier time and price it on the file's own numbers. */
    Answer answer(Plan plan) {
        int[] order = plan.jobs().stream()
                .mapToInt(entry -> Integer.parseInt(entry.job()))
                .toArray();
        Schedule schedule = Schedule.of(problem.instance(), order);
        Quality quality = plan.quality();
        List<Solution.Stage> stages = quality.stages().stream()
                .map(stage -> new Solution.Stage(stage.name(), inFile(stage.cost(), schedule), stage.elapsed()))
                .toList();
        OptionalDouble bound = quality.lowerBound().stream()
                .filter(unused -> scale.keepsBounds(problem.listed()))
                .map(value -> plan.optimal() ? inFile(value, schedule) : scale.fileCost(value))
                .map(value -> Math.min(value, schedule.cost()))
                .findAny();
        return new Answer(
                problem,
                new Solution(schedule, bound, stages, quality.elapsed()),
                quality.method(),
                Optional.ofNullable(quality.modelVersion()));
    }

    InvalidInputException refusal(String reason) {
        return new InvalidInputException(problem.source() + ", machine " + problem.machine()
                + ": the planner cannot take these jobs (" + reason + "); 'takt solve' has no such limit");
    }

    private double inFile(double clockCost, Schedule schedule) {
        double cost = scale.fileCost(clockCost);
        return Math.abs(cost - schedule.cost()) <= SAME_COST * schedule.cost() ? schedule.cost() : cost;
    }
}
