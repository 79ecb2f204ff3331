package io.takt.cli.output;

import static java.util.Objects.requireNonNull;

import io.takt.cli.files.Problem;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ShopProblem;
import io.takt.cli.output.internal.ShopAnswer;
import io.takt.core.Bounded;
import io.takt.core.Schedule;
import io.takt.core.Solution;
import io.takt.core.shop.ShopSchedule;
import io.takt.core.shop.ShopSolution;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * The answer for a lone machine or a shop, as every format shows it.
 *
 * @param listedCost what the jobs cost if they run as the file lists them
 * @param rows machine by machine, first to last
 */
record Result(
        Plannable problem,
        Bounded quality,
        List<Solution.Stage> stages,
        Duration elapsed,
        String method,
        Optional<String> modelVersion,
        double listedCost,
        List<Row> rows) {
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
                rows);
    }

    static Result of(ShopAnswer answer) {
        ShopProblem problem = answer.problem();
        ShopSolution solution = answer.solution();
        List<Row> rows = solution.schedule().slots().stream()
                .sorted(Comparator.comparingInt(slot -> problem.shop().indexOfMachine(slot.machine())))
                .map(slot -> Row.of(
                        slot, requireNonNull(problem.orders().get(slot.job().id()))))
                .toList();
        double listed = ShopSchedule.asListed(problem.shop()).cost();
        return new Result(
                problem,
                solution,
                solution.stages(),
                solution.elapsed(),
                answer.method(),
                Optional.empty(),
                listed,
                rows);
    }

    boolean isShop() {
        return problem instanceof ShopProblem;
    }

    /** Stages run side by side, so people see them in the order that they found their best. */
    List<Solution.Stage> stagesByTime() {
        return stages.stream()
                .sorted(Comparator.comparing(Solution.Stage::elapsed))
                .toList();
    }
}
