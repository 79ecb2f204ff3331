package io.takt.streams.planner.rules.internal;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A machine's latest starts, oldest first. It does one job at a time, so each start ends the run before it, and this
 * list says which run that is when events come out of order.
 */
final class RecentStarts {
    static final int KEPT = 32;

    /** @param reported false for a job that only finished, which ends no run but leaves its family */
    record Start(String job, Stamp stamp, @Nullable String family, boolean reported) {}

    private final List<Start> starts = new ArrayList<>();

    List<Start> entries() {
        return starts;
    }

    @Nullable
    Start latest() {
        return starts.isEmpty() ? null : starts.get(starts.size() - 1);
    }

    Stamp last() {
        return starts.isEmpty() ? Stamp.FIRST : starts.get(starts.size() - 1).stamp();
    }

    /** Whether a start of this time would still be in the list. */
    boolean reaches(Stamp stamp) {
        return !starts.isEmpty() && !stamp.isBefore(starts.get(0).stamp());
    }

    /** False if it is in the list already, or too old for it. */
    boolean add(Start start) {
        int place = placeOf(start.stamp());
        if (holds(place, start.stamp())) {
            return !starts.set(place, start).equals(start);
        } else if (place == 0 && starts.size() == KEPT) {
            return false;
        }
        starts.add(place, start);
        if (starts.size() > KEPT) {
            starts.remove(0);
        }
        return true;
    }

    /** An assumed finish has the same stamp as the next job's start, so the job must match too. */
    boolean remove(String job, Stamp stamp) {
        int place = placeOf(stamp);
        boolean held = holds(place, stamp) && starts.get(place).job().equals(job);
        if (held) {
            starts.remove(place);
        }
        return held;
    }

    @Nullable
    Start before(Stamp stamp) {
        int place = placeOf(stamp);
        while (place > 0 && !starts.get(place - 1).reported()) {
            place--;
        }
        return place == 0 ? null : starts.get(place - 1);
    }

    /** The first start of another job after this one. */
    @Nullable
    Start interrupting(String job, Stamp started) {
        for (int place = placeOf(started); place < starts.size(); place++) {
            if (starts.get(place).reported() && !starts.get(place).job().equals(job)) {
                return starts.get(place);
            }
        }
        return null;
    }

    /** The count of earlier starts. The search is from the end, where nearly all belong. */
    private int placeOf(Stamp stamp) {
        int place = starts.size();
        while (place > 0 && !starts.get(place - 1).stamp().isBefore(stamp)) {
            place--;
        }
        return place;
    }

    private boolean holds(int place, Stamp stamp) {
        return place < starts.size() && starts.get(place).stamp().equals(stamp);
    }
}
