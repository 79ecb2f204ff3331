package io.takt.cli.output;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopNotes;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.internal.ReplayAnswer;
import io.takt.cli.output.internal.ShopAnswer;
import io.takt.core.Bounded;
import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.calendar.Pause;
import io.takt.core.shop.ShopJob;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSlot;
import io.takt.core.shop.ShopSolution;
import java.time.Duration;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The answer for a lone machine or a shop, as every format shows it.
 *
 * @param listedCost what the jobs cost if they run as the file lists them; NaN if that order is not allowed
 * @param rows machine by machine, first to last
 * @param baselines empty unless it is a replay
 */
record Result(
        Plannable problem,
        Bounded quality,
        List<Solution.Stage> stages,
        Duration elapsed,
        String method,
        Optional<String> modelVersion,
        double listedCost,
        List<Row> rows,
        Map<ReplayAnswer.Baseline, Double> baselines) {
    static Result of(Answer answer) {
        Problem problem = answer.problem();
        Solution solution = answer.solution();
        List<Row> rows = problem.slots(solution.schedule()).stream()
                .map(slot -> Row.of(slot, problem.machine()))
                .toList();
        double listed = Schedule.asListed(problem.instance()).cost();
        return new Result(
                problem,
                solution,
                solution.stages(),
                solution.elapsed(),
                answer.method(),
                answer.modelVersion(),
                listed,
                rows,
                Map.of());
    }

    static Result of(ShopAnswer answer) {
        ShopProblem problem = answer.problem();
        ShopSolution solution = answer.solution();
        ShopNotes notes = problem.notes();
        solution.schedule().slots().stream()
                .filter(slot -> slot.setup() >= notes.never())
                .findFirst()
                .ifPresent(slot -> {
                    throw new InvalidInputException(
                            problem.source() + ": found no plan without a changeover that is never allowed,"
                                    + " such as the one before job "
                                    + slot.job().id() + " on " + slot.machine() + "; allow more, or more time");
                });
        List<Row> rows = rows(problem, solution.schedule().slots());
        ShopSchedule asListed = ShopSchedule.asListed(problem.shop());
        double listed = asListed.slots().stream().anyMatch(slot -> slot.setup() >= notes.never())
                ? Double.NaN
                : asListed.cost();
        return new Result(
                problem,
                solution,
                solution.stages(),
                solution.elapsed(),
                answer.method(),
                Optional.empty(),
                listed,
                rows,
                Map.of());
    }

    static Result of(ReplayAnswer answer) {
        Bounded incurred =
                new Incurred(answer.slots().stream().mapToDouble(ShopSlot::cost).sum(), OptionalDouble.empty());
        return new Result(
                answer.problem(),
                incurred,
                List.of(),
                answer.elapsed(),
                answer.method(),
                Optional.empty(),
                Double.NaN,
                rows(answer.problem(), answer.slots()),
                answer.baselines());
    }

    private record Incurred(double cost, OptionalDouble lowerBound) implements Bounded {}

    private static List<Row> rows(ShopProblem problem, List<ShopSlot> slots) {
        ShopNotes notes = problem.notes();
        Map<String, Row> byJob = new LinkedHashMap<>();
        slots.stream()
                .sorted(Comparator.comparingInt(slot -> problem.shop().indexOfMachine(slot.machine())))
                .forEach(slot -> byJob.put(
                        slot.job().id(),
                        Row.of(
                                slot,
                                requireNonNull(notes.orders().get(slot.job().id())))));
        // The step that ends an order shows its lateness and cost.
        for (ShopJob end : problem.shop().jobs()) {
            if (notes.orderEnds().contains(end.id())) {
                Row last = end.after().stream()
                        .map(byJob::get)
                        .max(Comparator.comparingDouble(Row::end))
                        .orElseThrow();
                byJob.put(last.job(), last.pricedAs(requireNonNull(byJob.remove(end.id()))));
            }
        }
        return List.copyOf(byJob.values());
    }

    boolean isReplay() {
        return !baselines.isEmpty();
    }

    boolean isShop() {
        return problem instanceof ShopProblem;
    }

    /** One machine's pauses that begin before a time of the file. */
    List<Pause> pauses(String machine, double until) {
        return problem instanceof ShopProblem shop ? shop.pauses(machine, until) : ((Problem) problem).pauses(until);
    }

    /** Stages run side by side, so people see them in the order that they found their best. */
    List<Solution.Stage> stagesByTime() {
        return stages.stream()
                .sorted(Comparator.comparing(Solution.Stage::elapsed))
                .toList();
    }
}
