package io.takt.streams.models;

import io.takt.umsnn.Pipeline;
import io.takt.umsnn.PipelineSource;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Swaps pipelines under running solves. A replaced one is closed when the last solve that borrowed it ends. */
final class ServingPipeline implements PipelineSource {
    private static final class Loan {
        final Pipeline pipeline;

        /** The solves that use it, and one more while it is serving. */
        int holders = 1;

        Loan(Pipeline pipeline) {
            this.pipeline = pipeline;
        }
    }

    private @Nullable Loan current;

    @Override
    public <T> T withPipeline(Function<Pipeline, T> solve) {
        Loan loan = borrow();
        try {
            return solve.apply(loan.pipeline);
        } finally {
            giveBack(loan);
        }
    }

    /** Null serves none. */
    synchronized void replace(@Nullable Pipeline pipeline) {
        Loan old = current;
        current = pipeline == null ? null : new Loan(pipeline);
        if (old != null) {
            giveBack(old);
        }
    }

    private synchronized Loan borrow() {
        if (current == null) {
            throw new IllegalStateException("no model is serving: the follower has not started, or is closed");
        }
        current.holders++;
        return current;
    }

    private synchronized void giveBack(Loan loan) {
        if (--loan.holders == 0) {
            loan.pipeline.close();
        }
    }
}
