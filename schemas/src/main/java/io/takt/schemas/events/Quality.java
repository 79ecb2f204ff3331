package io.takt.schemas.events;

import io.takt.core.Solution;
import io.takt.schemas.avro.SolverStage;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** Where an order came from, and what is proven of it. The bound and the stages' costs include jobs that cannot move. */
public record Quality(
        String method,
        @Nullable String modelVersion,
        OptionalDouble lowerBound,
        Duration elapsed,
        List<Solution.Stage> stages) {
    /** An order that the planner made by itself. */
    public static final Quality RULE = new Quality("rule", null, OptionalDouble.empty(), Duration.ZERO, List.of());

    public Quality {
        stages = List.copyOf(stages);
    }

    public Quality withLowerBound(double bound) {
        return new Quality(method, modelVersion, OptionalDouble.of(bound), elapsed, stages);
    }

    /** What still holds once the jobs have changed. */
    public Quality outdated() {
        return new Quality(method, modelVersion, OptionalDouble.empty(), elapsed, List.of());
    }

    static Quality read(
            CharSequence method,
            @Nullable CharSequence modelVersion,
            @Nullable Double bound,
            double elapsedMs,
            List<SolverStage> stages) {
        return new Quality(
                method.toString(),
                modelVersion == null ? null : modelVersion.toString(),
                bound == null ? OptionalDouble.empty() : OptionalDouble.of(bound),
                duration(elapsedMs),
                stages.stream()
                        .map(stage -> new Solution.Stage(
                                stage.getName().toString(), stage.getCost(), duration(stage.getElapsedMs())))
                        .toList());
    }

    @Nullable
    Double boundOrNull() {
        return lowerBound.isPresent() ? lowerBound.getAsDouble() : null;
    }

    double elapsedMs() {
        return millis(elapsed);
    }

    List<SolverStage> avroStages() {
        return stages.stream()
                .map(stage -> new SolverStage(stage.name(), stage.cost(), millis(stage.elapsed())))
                .toList();
    }

    private static double millis(Duration duration) {
        return Math.rint(duration.toNanos() / 1e3) / 1e3;
    }

    private static Duration duration(double millis) {
        return Duration.ofNanos(Math.round(millis * 1e6));
    }
}
