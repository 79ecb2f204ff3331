package io.takt.cli.output;

import io.takt.cli.output.internal.ShopAnswer;

/** A report that shows lone machines and shops through one form. */
abstract class ResultReport implements Report {
    abstract void add(Result result);

    @Override
    public final void add(Answer answer) {
        add(Result.of(answer));
    }

    @Override
    public final void add(ShopAnswer answer) {
        add(Result.of(answer));
    }
}
