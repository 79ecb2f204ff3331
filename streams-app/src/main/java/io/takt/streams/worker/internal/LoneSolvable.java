package io.takt.streams.worker.internal;

import io.takt.core.Instance;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.SolveRequest;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.TieBreak;
import io.takt.umsnn.internal.NetworkStage;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A lone machine's jobs, which the engine's own solver orders. */
final class LoneSolvable implements Solvable {
    private final SolveRequest request;
    private final Instance instance;

    LoneSolvable(SolveRequest request) {
        this.request = request;
        instance = request.working();
    }

    @Override
    public Answer solve(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress) {
        SolveOptions heard = options.withListener(better -> progress.accept(() -> answer(engine, better, false)));
        return answer(engine, engine.solver().solve(instance, request.startingFromStanding(instance, heard)), true);
    }

    private Answer answer(Engine engine, Solution solution, boolean isFinal) {
        // A request with no standing plan wants the solver's own order.
        Solution chosen = request.standing().isEmpty() ? solution : TieBreak.apply(solution);
        String modelVersion = NetworkStage.ranIn(solution) ? engine.modelVersion() : null;
        return Answer.of(request, chosen, isFinal, engine.method(), modelVersion);
    }
}
