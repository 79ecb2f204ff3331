package io.takt.cli.output;

/** Takes answers as they come. Closing it writes whatever needs all of them. */
public interface Report extends AutoCloseable {
    void add(Answer answer);

    @Override
    default void close() {}
}
