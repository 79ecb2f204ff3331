package io.takt.cli.files.internal;

import io.takt.schemas.events.Step;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a file says about a shop beyond what the solver needs.
 *
 * @param orders by job id: the order that the job is a step of
 * @param centres by machine: its work centre
 * @param orderEnds the ids of jobs that stand only for the end of an order whose last steps run side by side
 * @param never the time that stands for a changeover that is never allowed; infinite if there is none
 * @param unlisted by job id: predecessors that the file lacks, which only a file for a live planner may name
 */
public record ShopNotes(
        Map<String, String> orders,
        Map<String, String> centres,
        Set<String> orderEnds,
        double never,
        Map<String, List<String>> unlisted) {
    /** The machine of jobs that take no time and need none. */
    public static final String NO_MACHINE = Step.NO_MACHINE;
}
