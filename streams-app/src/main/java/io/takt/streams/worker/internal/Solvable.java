package io.takt.streams.worker.internal;

import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.SolveRequest;
import io.takt.schemas.internal.ShopRequest;
import io.takt.streams.worker.Engine;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** An instance that the planner has sent, of a lone machine or a shop. */
public interface Solvable {
    /** The method whose answer is the dispatch rule's. */
    String RULE = "rule";

    /** The method of the whole pipeline. */
    String AUTO = "auto";

    static Solvable of(MachineInstance record) {
        return of(record, OnlineForesight.OFF);
    }

    static Solvable of(MachineInstance record, OnlineForesight online) {
        KnownJobs known = record.getShop() == null
                ? new LoneSolvable(SolveRequest.fromAvro(record))
                : new ShopSolvable(new ShopRequest(record));
        return record.getTraffic() == null ? known : new WithForesight(known, record, online);
    }

    /** What the engine's solver will be given; empty for a shop. */
    Optional<Instance> lone();

    /**
     * Returns the final answer.
     *
     * @param progress hears of better orders, each of which is made into an answer only if it is asked for
     */
    Answer solve(Engine engine, SolveOptions options, Consumer<Supplier<Answer>> progress);
}
