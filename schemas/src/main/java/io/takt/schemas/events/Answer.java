package io.takt.schemas.events;

import io.takt.core.InvalidInputException;
import io.takt.core.Solution;
import io.takt.schemas.avro.MachineSolution;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * A worker's order for the jobs of a {@link SolveRequest}.
 *
 * @param isFinal the solve is over
 * @param order the jobs' ids, first to last
 */
public record Answer(String machine, long revision, boolean isFinal, List<String> order, Quality quality) {
    private static final int MAX_STAGES = 100;

    public Answer {
        Limits.checkId("machine", machine);
        Limits.checkCount("order", order.size(), Limits.OPEN_JOBS);
        Limits.checkCount("stages", quality.stages().size(), MAX_STAGES);
        Limits.checkId("method", quality.method());
        quality.stages().forEach(stage -> Limits.checkId("a stage's name", stage.name()));
        if (quality.modelVersion() != null) {
            Limits.checkId("modelVersion", quality.modelVersion());
        }
        if (!Double.isFinite(quality.lowerBound().orElse(0))) {
            throw new InvalidInputException("lowerBound is not a finite number");
        }
        order = List.copyOf(order);
    }

    public static Answer of(
            SolveRequest request, Solution solution, boolean isFinal, String method, @Nullable String modelVersion) {
        double fixed = request.fixedCost();
        OptionalDouble bound = solution.lowerBound();
        Quality quality = new Quality(
                method,
                modelVersion,
                bound.isPresent() ? OptionalDouble.of(fixed + bound.getAsDouble()) : bound,
                solution.elapsed(),
                solution.stages().stream()
                        .limit(MAX_STAGES)
                        .map(stage -> new Solution.Stage(stage.name(), fixed + stage.cost(), stage.elapsed()))
                        .toList());
        List<String> order = solution.schedule().slots().stream()
                .map(slot -> slot.job().id())
                .toList();
        return new Answer(request.machine(), request.revision(), isFinal, order, quality);
    }

    public static Answer fromAvro(MachineSolution record) {
        return new Answer(
                record.getMachine().toString(),
                record.getRevision(),
                record.getFinal$(),
                record.getOrder().stream().map(Object::toString).toList(),
                Quality.read(
                        record.getMethod(),
                        record.getModelVersion(),
                        record.getLowerBound(),
                        record.getElapsedMs(),
                        record.getStages()));
    }

    public MachineSolution toAvro() {
        return new MachineSolution(
                machine,
                revision,
                isFinal,
                List.copyOf(order),
                quality.boundOrNull(),
                quality.method(),
                quality.modelVersion(),
                quality.elapsedMs(),
                quality.avroStages());
    }
}
