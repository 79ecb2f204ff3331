package io.takt.cli.files.internal;

import java.util.OptionalDouble;

/**
 * What a file says of a job's past, in the file's own time.
 *
 * @param submitted when it became known
 * @param duration the work that it really took
 */
public record JobHistory(double submitted, OptionalDouble duration, OptionalDouble start, OptionalDouble end) {
    /** For a job that has no row of its own. */
    public static final JobHistory NONE =
            new JobHistory(0, OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
}
