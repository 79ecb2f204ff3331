package io.takt.cli.files.internal;

import io.takt.cli.files.TimeAxis;
import io.takt.core.calendar.Pause;
import java.util.List;

/** A part of a file that is planned by itself: a lone machine, or a shop. */
public interface Plannable {
    int MAX_PAUSES = 20_000;

    String source();

    /** The name of the machine, or of the shop. */
    String machine();

    TimeAxis axis();

    boolean uses(String machine);

    /** One machine's pauses that begin before a time of the file. */
    List<Pause> pauses(String machine, double until);
}
