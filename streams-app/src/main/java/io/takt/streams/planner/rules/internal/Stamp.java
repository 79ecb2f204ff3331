package io.takt.streams.planner.rules.internal;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * An event's place in time, which decides what it does however late it is read. Events of one moment follow the order
 * of their Kafka records. Times are epoch milliseconds.
 *
 * @param time when it happened; never after {@code recorded}
 * @param recorded the time of its record
 */
public record Stamp(long time, long recorded, int partition, long offset) implements Comparable<Stamp> {
    /** Before any time that an event can name. */
    static final Stamp FIRST = at(-(1L << 42));

    static final Stamp LAST = at(Long.MAX_VALUE);

    public static Stamp of(@Nullable Instant named, long recorded, int partition, long offset) {
        return new Stamp(
                named == null ? recorded : Math.min(named.toEpochMilli(), recorded), recorded, partition, offset);
    }

    /** For what has no record. It comes before the events of its moment. */
    static Stamp at(long time) {
        return new Stamp(time, time, -1, 0);
    }

    Instant instant() {
        return Instant.ofEpochMilli(time);
    }

    boolean isBefore(Stamp other) {
        return compareTo(other) < 0;
    }

    /** This stamp if it is the later, else one just after the other. */
    Stamp orJustAfter(Stamp other) {
        return other.isBefore(this) ? this : new Stamp(other.time, other.recorded + 1, -1, 0);
    }

    @Override
    public int compareTo(Stamp other) {
        if (time != other.time) {
            return Long.compare(time, other.time);
        }
        if (recorded != other.recorded) {
            return Long.compare(recorded, other.recorded);
        }
        return partition != other.partition
                ? Integer.compare(partition, other.partition)
                : Long.compare(offset, other.offset);
    }
}
