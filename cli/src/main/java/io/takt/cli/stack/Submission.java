package io.takt.cli.stack;

import io.takt.cli.files.Problem;
import io.takt.cli.files.TimeAxis;
import io.takt.core.InvalidInputException;
import io.takt.core.Job;
import io.takt.core.StandardCost;
import io.takt.core.internal.Rescale;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Limits;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Retimed;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Turns job lists on the clock into events for a live planner.
 *
 * @param weightUnit what the planner's weights are per; a file's are per minute
 * @param fixedStart the user has named the files' time 0. Otherwise it is now, which must not reset a job's origin
 */
record Submission(Optional<String> defaultMachine, Duration weightUnit, boolean fixedStart) {
    List<Event> events(List<Problem> problems) {
        List<Event> events = new ArrayList<>();
        Map<String, Map<String, String>> sourcesByMachineAndJob = new HashMap<>();
        for (Problem problem : problems) {
            String machine = problem.machine().equals(Problem.DEFAULT_MACHINE)
                    ? defaultMachine.orElse(problem.machine())
                    : problem.machine();
            Map<String, String> sources = sourcesByMachineAndJob.computeIfAbsent(machine, name -> new HashMap<>());
            Instant zero = ((TimeAxis.Clock) problem.axis()).origin();
            problem.calendar().ifPresent(calendar -> events.add(new Event.SetCalendar(machine, calendar, null)));
            for (Job job : problem.listed().jobs()) {
                try {
                    claim(job, problem.source(), sources);
                    events.add(new Event.Submit(machine, job.id(), terms(job, zero), null));
                } catch (InvalidInputException e) {
                    throw new InvalidInputException(problem.source() + ", job " + job.id() + ": " + e.getMessage(), e);
                }
            }
        }
        return events;
    }

    private static void claim(Job job, String source, Map<String, String> sources) {
        String earlier = sources.putIfAbsent(job.id(), source);
        if (earlier != null) {
            throw new InvalidInputException(
                    earlier + " gives the same machine this id, and one would replace the other; rename one");
        }
        if (sources.size() > Limits.OPEN_JOBS) {
            throw new InvalidInputException("a machine may have only " + Limits.OPEN_JOBS + " open jobs");
        }
    }

    private Terms terms(Job job, Instant zero) {
        double minutes = weightUnit.toMillis() / (double) ClockScale.WEIGHT_UNIT.toMillis();
        StandardCost perUnit = Rescale.of((StandardCost) job.cost(), 1 / minutes, 1);
        Job inUnits = new Job(job.id(), job.duration() / minutes, job.release() / minutes, perUnit);
        Terms terms = Terms.of(inUnits, zero, weightUnit);
        return fixedStart
                ? terms
                : Retimed.terms(terms, terms.durationMs(), job.release() > 0 ? terms.release() : null, null);
    }
}
