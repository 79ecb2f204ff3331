package io.takt.cli.output;

import io.takt.cli.files.Problem;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import io.takt.core.Solution;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** A solution of {@code problem.instance()}, and what made it. */
public record Answer(Problem problem, Solution solution, String method, Optional<String> modelVersion) {
    /** The plan in the file's own time. */
    List<Slot> slots() {
        return problem.slots(solution.schedule());
    }

    /** Stages run side by side, so people see them in the order that they found their best. */
    List<Solution.Stage> stagesByTime() {
        return solution.stages().stream()
                .sorted(Comparator.comparing(Solution.Stage::elapsed))
                .toList();
    }

    /** What the jobs cost if they run as the file lists them. */
    double listedCost() {
        return Schedule.asListed(problem.instance()).cost();
    }
}
