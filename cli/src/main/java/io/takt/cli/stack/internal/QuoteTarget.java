package io.takt.cli.stack.internal;

import io.takt.cli.files.Problem;
import io.takt.core.InvalidInputException;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Step;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Finds the one live shop or lone machine that can do an order. */
final class QuoteTarget {
    private QuoteTarget() {}

    /**
     * Refuses to guess between several.
     *
     * @param choices for each step, the machines that can do it
     * @param machine the one that the user named for steps that name none
     */
    static Plan among(List<Plan> plans, List<Set<String>> choices, Optional<String> machine) {
        List<Plan> fitting = plans.stream().filter(plan -> fits(plan, choices)).toList();
        if (fitting.isEmpty()
                && choices.stream().allMatch(Set.of(Problem.DEFAULT_MACHINE)::equals)
                && machine.isEmpty()) {
            fitting = plans.stream()
                    .filter(plan -> machines(plan).equals(Set.of(plan.machine())))
                    .toList();
        }
        Optional<Plan> named = fitting.stream()
                .filter(plan -> machine.equals(Optional.of(plan.machine())))
                .findAny();
        if (named.isPresent() || fitting.size() == 1) {
            return named.orElse(fitting.get(0));
        } else if (!fitting.isEmpty()) {
            throw new InvalidInputException(
                    "the order fits each of " + names(fitting) + "; name one with --shop or --machine");
        } else if (plans.isEmpty()) {
            throw new InvalidInputException("nothing is planned on this cluster yet; send its jobs with 'takt submit'");
        }
        Set<String> needed = choices.stream().flatMap(Set::stream).collect(Collectors.toCollection(TreeSet::new));
        throw new InvalidInputException("none of " + names(plans) + " has the order's machines, "
                + ReportLines.some(needed) + "; name them as 'takt watch' does, or choose with --shop or --machine");
    }

    private static boolean fits(Plan plan, List<Set<String>> choices) {
        Set<String> machines = machines(plan);
        return choices.stream()
                .allMatch(step -> step.contains(Step.NO_MACHINE) || !Collections.disjoint(step, machines));
    }

    static Set<String> machines(Plan plan) {
        return plan.isShop()
                ? plan.machines().stream().map(Plan.Machine::name).collect(Collectors.toSet())
                : Set.of(plan.machine());
    }

    private static String names(List<Plan> plans) {
        return ReportLines.some(plans.stream().map(Plan::machine).toList());
    }
}
