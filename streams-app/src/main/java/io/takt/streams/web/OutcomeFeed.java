package io.takt.streams.web;

import io.takt.schemas.avro.EventOutcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** Hands the outcomes that the page reads to the requests that wait for them. */
final class OutcomeFeed {
    private final List<Watch> watches = new ArrayList<>();
    private State state = State.STOPPED;

    enum State {
        STOPPED,
        FOLLOWING,
        /** The topic is missing, or hidden from this user. */
        UNAVAILABLE
    }

    synchronized State state() {
        return state;
    }

    synchronized void set(State next) {
        state = next;
        notifyAll();
    }

    synchronized void offer(EventOutcome outcome) {
        if (outcome.getEventId() == null || outcome.getPartition() == null || outcome.getOffset() == null) {
            return;
        }
        for (Watch watch : watches) {
            if (watch.ids.contains(outcome.getEventId().toString())) {
                watch.seen.putIfAbsent(new Board.Position(outcome.getPartition(), outcome.getOffset()), outcome);
                notifyAll();
            }
        }
    }

    /** Before the events are sent, as an outcome can come sooner than Kafka's acknowledgement. */
    synchronized Watch watch(Set<String> ids) {
        Watch watch = new Watch(ids);
        watches.add(watch);
        return watch;
    }

    /** Anyone may use an id again, so only its place in the jobs topic says which event an outcome is of. */
    final class Watch implements AutoCloseable {
        private final Set<String> ids;
        private final Map<Board.Position, EventOutcome> seen = new HashMap<>();

        private Watch(Set<String> ids) {
            this.ids = ids;
        }

        /** The deadline is a value of {@link System#nanoTime}. */
        Optional<EventOutcome> outcomeOf(Board.Position event, long deadline) {
            synchronized (OutcomeFeed.this) {
                try {
                    while (!seen.containsKey(event) && state == State.FOLLOWING && deadline - System.nanoTime() > 0) {
                        TimeUnit.NANOSECONDS.timedWait(OutcomeFeed.this, deadline - System.nanoTime());
                    }
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                }
                return Optional.ofNullable(seen.get(event));
            }
        }

        @Override
        public void close() {
            synchronized (OutcomeFeed.this) {
                watches.remove(this);
            }
        }
    }
}
