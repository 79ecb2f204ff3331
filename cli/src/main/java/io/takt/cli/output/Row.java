package io.takt.cli.output;

import io.takt.cli.files.TimeAxis;
import io.takt.core.Cost;
import io.takt.core.Slot;
import io.takt.core.StandardCost;
import io.takt.core.shop.ShopSlot;
import java.time.format.DateTimeFormatter;
import java.util.OptionalDouble;

/** One job of a plan as every format shows it, in the file's own time. Only a shop's rows have a changeover and an order. */
record Row(
        String job,
        String on,
        String order,
        double setup,
        double start,
        double end,
        OptionalDouble due,
        double lateness,
        double cost) {
    /** Sums of decimal durations round, and a rounding error is not lateness. */
    private static final double ON_TIME_TOLERANCE = 1e-12;

    static Row of(Slot slot, String machine) {
        return of(
                slot.job().id(),
                machine,
                "",
                0,
                slot.start(),
                slot.end(),
                slot.job().cost(),
                slot.cost());
    }

    static Row of(ShopSlot slot, String order) {
        return of(
                slot.job().id(),
                slot.machine(),
                order,
                slot.setup(),
                slot.start(),
                slot.end(),
                slot.job().cost(),
                slot.cost());
    }

    private static Row of(
            String job, String on, String order, double setup, double start, double end, Cost terms, double charged) {
        OptionalDouble due = terms instanceof StandardCost cost && cost.hasDue()
                ? OptionalDouble.of(cost.due())
                : OptionalDouble.empty();
        double over = end - due.orElse(end);
        double lateness = over > ON_TIME_TOLERANCE * end ? over : 0;
        return new Row(job, on, order, setup, start, end, due, lateness, charged);
    }

    Row pricedAs(Row other) {
        return new Row(job, on, order, setup, start, end, other.due, other.lateness, other.cost);
    }

    boolean late() {
        return lateness > 0;
    }

    static String clock(TimeAxis.Clock axis, double minutes, DateTimeFormatter format) {
        return format.format(axis.instant(minutes).atZone(axis.zone()));
    }
}
