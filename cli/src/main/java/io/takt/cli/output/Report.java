package io.takt.cli.output;

import io.takt.cli.output.internal.ShopAnswer;

/** Takes answers as they come. Closing it writes whatever needs all of them. */
public interface Report extends AutoCloseable {
    void add(Answer answer);

    default void add(ShopAnswer answer) {
        throw new UnsupportedOperationException("this report shows lone machines only");
    }

    @Override
    default void close() {}
}
