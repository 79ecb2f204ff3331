package io.takt.streams.planner.rules.internal;

import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Plan;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Jobs by id, first to last, as a plan or a worker has them.
 *
 * @param on the machine of each; empty for a lone machine
 */
record JobOrder(List<String> jobs, List<String> on) {
    static final JobOrder EMPTY = new JobOrder(List.of(), List.of());

    static JobOrder of(Answer answer) {
        return new JobOrder(answer.order(), answer.on());
    }

    static JobOrder of(List<Plan.Entry> entries) {
        List<String> jobs = new ArrayList<>(entries.size());
        List<String> on = new ArrayList<>();
        for (Plan.Entry entry : entries) {
            jobs.add(entry.job());
            if (entry.placement() != null) {
                on.add(entry.placement().on());
            }
        }
        return new JobOrder(jobs, on);
    }

    int size() {
        return jobs.size();
    }

    String machine(int position, String lone) {
        return on.isEmpty() ? lone : on.get(position);
    }

    @Nullable
    String machineOf(String job) {
        int position = on.isEmpty() ? -1 : jobs.indexOf(job);
        return position < 0 ? null : on.get(position);
    }
}
