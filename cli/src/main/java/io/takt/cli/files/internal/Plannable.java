package io.takt.cli.files.internal;

import io.takt.cli.files.TimeAxis;

/** A part of a file that is planned by itself: a lone machine, or a shop. */
public interface Plannable {
    int MAX_PAUSES = 20_000;

    String source();

    /** The name of the machine, or of the shop. */
    String machine();

    TimeAxis axis();
}
