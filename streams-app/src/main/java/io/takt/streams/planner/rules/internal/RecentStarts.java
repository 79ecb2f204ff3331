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

    record Start(String job, Stamp stamp) {}

    private final List<Start> starts = new ArrayList<>();

    List<Start> entries() {
        return starts;
    }

    Stamp last() {
        return starts.isEmpty() ? Stamp.FIRST : starts.get(starts.size() - 1).stamp();
    }

    /** Whether a start of this time would still be in the list. */
    boolean reaches(Stamp stamp) {
        return !starts.isEmpty() && !stamp.isBefore(starts.get(0).stamp());
    }

    /** False if it is in the list already, or too old for it. */
    boolean add(String job, Stamp stamp) {
        int place = placeOf(stamp);
        if (holds(place, stamp) || (place == 0 && starts.size() == KEPT)) {
            return false;
        }
        starts.add(place, new Start(job, stamp));
        if (starts.size() > KEPT) {
            starts.remove(0);
        }
        return true;
    }

    boolean remove(Stamp stamp) {
        int place = placeOf(stamp);
        boolean held = holds(place, stamp);
        if (held) {
            starts.remove(place);
        }
        return held;
    }

    @Nullable
    Start before(Stamp stamp) {
        int place = placeOf(stamp);
        return place == 0 ? null : starts.get(place - 1);
    }

    /** The first start of another job after this one. */
    @Nullable
    Start interrupting(String job, Stamp started) {
        for (int place = placeOf(started); place < starts.size(); place++) {
            if (!starts.get(place).job().equals(job)) {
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
