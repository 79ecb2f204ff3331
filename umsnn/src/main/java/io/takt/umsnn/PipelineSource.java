package io.takt.umsnn;

import java.util.function.Function;

/** Lends the pipeline of the model that is serving now. */
public interface PipelineSource {
    /** The pipeline stays open until the function returns, even if another model takes over meanwhile. */
    <T> T withPipeline(Function<Pipeline, T> solve);
}
