package io.takt.cli.output.internal;

import io.takt.cli.output.Report;

/** A report that takes shops too. */
public interface ShopReport extends Report {
    void add(ShopAnswer answer);

    void add(ReplayAnswer answer);
}
