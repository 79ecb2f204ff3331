package io.takt.schemas.events;

import io.takt.core.InvalidInputException;
import io.takt.core.Solution;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.internal.Qualities;
import io.takt.schemas.internal.ShopAvro;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A worker's order for the jobs of a {@link SolveRequest}.
 *
 * @param isFinal the solve is over
 * @param order the jobs' ids, first to last
 * @param on for a shop, the machine of each of them; else empty
 */
public record Answer(
        String machine, long revision, boolean isFinal, List<String> order, Quality quality, List<String> on) {

    /** For a lone machine. */
    public Answer(String machine, long revision, boolean isFinal, List<String> order, Quality quality) {
        this(machine, revision, isFinal, order, quality, List.of());
    }

    public Answer {
        Limits.checkId("machine", machine);
        Limits.checkCount("order", order.size(), Limits.OPEN_JOBS);
        Limits.checkCount("stages", quality.stages().size(), Qualities.MAX_STAGES);
        Limits.checkId("method", quality.method());
        quality.stages().forEach(stage -> Limits.checkId("a stage's name", stage.name()));
        if (quality.modelVersion() != null) {
            Limits.checkId("modelVersion", quality.modelVersion());
        }
        if (!Double.isFinite(quality.lowerBound().orElse(0))) {
            throw new InvalidInputException("lowerBound is not a finite number");
        }
        if (!on.isEmpty() && on.size() != order.size()) {
            throw new InvalidInputException("on has " + on.size() + " entries, and order " + order.size());
        }
        order = List.copyOf(order);
        on = List.copyOf(on);
    }

    public static Answer of(
            SolveRequest request, Solution solution, boolean isFinal, String method, @Nullable String modelVersion) {
        Quality quality = Qualities.of(
                solution, solution.stages(), solution.elapsed(), request.fixedCost(), method, modelVersion);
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
                        record.getStages()),
                ShopAvro.texts(record.getOn()));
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
                quality.avroStages(),
                on.isEmpty() ? null : List.copyOf(on));
    }
}
