package io.takt.cli.bench.internal;

import io.takt.core.SolveOptions;
import io.takt.core.shop.ShopSchedule;

/** Another solver of shops for {@code takt bench} to compare with, found through {@link java.util.ServiceLoader}. */
public interface ShopRival {
    /** What {@code --solvers} calls it. */
    String name();

    /** Uses the options' time limit, threads and seed. The shop has no calendars and no pins. */
    ShopSchedule improve(ShopSchedule start, SolveOptions options);
}
