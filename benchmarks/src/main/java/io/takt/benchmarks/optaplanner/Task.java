package io.takt.benchmarks.optaplanner;

import io.takt.core.Job;
import org.optaplanner.core.api.domain.lookup.PlanningId;

/** A job as a planning value. */
public final class Task {
    @PlanningId
    private final Integer index;

    private final Job job;
    private final int rank;

    /** The rank is its place in the first order, which says which tasks are near each other. */
    Task(int index, Job job, int rank) {
        this.index = index;
        this.job = job;
        this.rank = rank;
    }

    int index() {
        return index;
    }

    Job job() {
        return job;
    }

    int rank() {
        return rank;
    }
}
