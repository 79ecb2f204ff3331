package io.takt.cli.output;

import io.takt.cli.files.TimeAxis;
import io.takt.core.Slot;
import io.takt.core.StandardCost;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.OptionalDouble;

/** One job of a plan as every format shows it, in the file's own time. */
record Row(String job, double start, double end, OptionalDouble due, double lateness, double cost) {
    /** Sums of decimal durations round, and a rounding error is not lateness. */
    private static final double ON_TIME_TOLERANCE = 1e-12;

    static List<Row> of(Answer answer) {
        return answer.slots().stream().map(Row::of).toList();
    }

    private static Row of(Slot slot) {
        OptionalDouble due = slot.job().cost() instanceof StandardCost cost && cost.hasDue()
                ? OptionalDouble.of(cost.due())
                : OptionalDouble.empty();
        double over = slot.end() - due.orElse(slot.end());
        double lateness = over > ON_TIME_TOLERANCE * slot.end() ? over : 0;
        return new Row(slot.job().id(), slot.start(), slot.end(), due, lateness, slot.cost());
    }

    boolean late() {
        return lateness > 0;
    }

    static String clock(TimeAxis.Clock axis, double minutes, DateTimeFormatter format) {
        return format.format(axis.instant(minutes).atZone(axis.zone()));
    }
}
