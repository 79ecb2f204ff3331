package io.takt.streams.planner.rules.internal;

import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A job that is neither finished nor cancelled.
 *
 * @param terms with the origin filled in, and only the work that was left at its last start or pause
 * @param on the machine that it is running on
 * @param pin null once it has started
 * @param unknown its predecessors of which no event has told yet
 * @param submitted the shop's count of changes when the job came
 * @param changed that count when it last changed
 */
public record OpenJob(
        String id,
        History history,
        Terms terms,
        @Nullable Instant startedAt,
        @Nullable String on,
        @Nullable Mark pin,
        List<String> unknown,
        long submitted,
        long changed) {
    /** The earliest start that its release and its pin allow, from a time on. */
    long readyBy(long time) {
        Instant release = terms.release();
        Instant start = pinnedStart();
        long released = release == null ? time : Math.max(time, release.toEpochMilli());
        return start == null ? released : Math.max(released, start.toEpochMilli());
    }

    @Nullable
    Instant pinnedStart() {
        return pin == null ? null : pin.start();
    }

    boolean isPinnedNext() {
        return pin != null && pin.start() == null;
    }

    /** By machine. A pin to one of them leaves out the others. */
    Map<String, Long> durationsMs(String shop) {
        Step step = terms.step();
        if (step == null) {
            return Map.of(on == null ? shop : on, terms.durationMs());
        }
        String only = pin == null ? null : pin.on();
        Long there = only == null ? null : step.durationsMs().get(only);
        return there == null ? step.durationsMs() : Map.of(only, there);
    }

    @Nullable
    String family() {
        return terms.step() == null ? null : terms.step().family();
    }

    List<String> after() {
        return terms.step() == null ? List.of() : terms.step().after();
    }

    boolean isUnbroken() {
        return terms.step() != null && terms.step().unbroken();
    }

    /** Whether a plan would treat the two alike. */
    boolean plansLike(OpenJob other) {
        return terms.equals(other.terms)
                && Objects.equals(startedAt, other.startedAt)
                && Objects.equals(on, other.on)
                && unknown.equals(other.unknown)
                && (pin == null ? other.pin == null : other.pin != null && pin.asksTheSame(other.pin));
    }

    OpenJob with(List<String> stillUnknown, long change) {
        return new OpenJob(id, history, terms, startedAt, on, pin, stillUnknown, submitted, change);
    }
}
