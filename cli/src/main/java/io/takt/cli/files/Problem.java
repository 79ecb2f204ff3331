package io.takt.cli.files;

import io.takt.core.Instance;
import io.takt.core.Schedule;
import io.takt.core.Slot;
import java.util.List;

/**
 * The jobs that one file gives one machine.
 *
 * @param listed the jobs in the file's own order and time
 */
public record Problem(String source, String machine, Instance listed, TimeAxis axis) {
    /** The machine of a file that names none. */
    public static final String DEFAULT_MACHINE = "default";

    /** What to solve. Its jobs have the same indexes as in {@link #listed}. */
    public Instance instance() {
        return listed;
    }

    /** A schedule of {@link #instance} in the file's own time. */
    public List<Slot> slots(Schedule schedule) {
        return schedule.slots();
    }
}
