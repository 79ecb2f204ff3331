package io.takt.cli.output;

import io.takt.cli.output.internal.ReplayAnswer;
import io.takt.cli.output.internal.ShopAnswer;
import io.takt.cli.output.internal.ShopReport;

/** A report that shows lone machines and shops through one form. */
abstract class ResultReport implements ShopReport {
    /** Prints nothing. */
    static ResultReport silent() {
        return new ResultReport() {
            @Override
            void add(Result result) {}
        };
    }

    abstract void add(Result result);

    @Override
    public final void add(Answer answer) {
        add(Result.of(answer));
    }

    @Override
    public final void add(ShopAnswer answer) {
        add(Result.of(answer));
    }

    @Override
    public final void add(ReplayAnswer answer) {
        add(Result.of(answer));
    }
}
