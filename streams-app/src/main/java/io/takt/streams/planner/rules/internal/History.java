package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.events.Terms;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the events so far say of one job. Each part is a latest, an earliest or a sorted list, so the same events give
 * the same history in any order.
 *
 * @param terms those of its latest submit; null if there is none, or they can no longer matter
 * @param origin the latest that a submit named
 * @param submittedAt the time of its first submit
 */
public record History(
        @Nullable Terms terms,
        Stamp termsStamp,
        @Nullable Instant origin,
        Stamp originStamp,
        @Nullable Instant submittedAt,
        List<Mark> marks) {
    public static final History NONE = new History(null, Stamp.FIRST, null, Stamp.FIRST, null, List.of());

    /** A start, pause or pin that is recorded this long before the job's first submit was meant for something else. */
    public static final long EARLY_MS = 60_000;

    /** Of a job of which only its end is known. */
    public static History closed(long time) {
        return NONE.with(new Mark(MarkKind.CLOSE, Stamp.at(time)));
    }

    /** Of a job whose start has overtaken its submit. */
    public static History started(long time, long recorded) {
        return NONE.with(new Mark(MarkKind.START, new Stamp(time, recorded, -1, 0)));
    }

    /** When the last news of its progress was recorded, from which its id is remembered for a while. */
    public long lastRecorded() {
        long last = Stamp.FIRST.time();
        for (Mark mark : marks) {
            last = Math.max(last, mark.stamp().recorded());
        }
        return last;
    }

    /** Whether it has only starts, pauses and pins, which have overtaken the job's submit. */
    public boolean awaitsSubmit() {
        return !isSubmitted() && !marks.isEmpty() && marks.stream().noneMatch(mark -> mark.kind() == MarkKind.CLOSE);
    }

    boolean isSubmitted() {
        return submittedAt != null;
    }

    History with(Terms given, Stamp stamp) {
        boolean latest = !stamp.isBefore(termsStamp);
        boolean namesOrigin = given.origin() != null && !stamp.isBefore(originStamp);
        return new History(
                latest ? given : terms,
                latest ? stamp : termsStamp,
                namesOrigin ? given.origin() : origin,
                namesOrigin ? stamp : originStamp,
                submittedAt == null ? stamp.instant() : Times.earlier(submittedAt, stamp.instant()),
                marks);
    }

    History with(Mark mark) {
        int place = marks.size();
        while (place > 0 && mark.stamp().isBefore(marks.get(place - 1).stamp())) {
            place--;
        }
        if (place > 0
                && marks.get(place - 1).kind() == mark.kind()
                && marks.get(place - 1).stamp().equals(mark.stamp())) {
            return this;
        }
        List<Mark> more = new ArrayList<>(marks.size() + 1);
        more.addAll(marks);
        more.add(place, mark);
        return with(terms, more);
    }

    /** Gives a machine to each start that names none. */
    History withStartsOn(String machine) {
        return with(
                terms,
                marks.stream()
                        .map(mark -> mark.kind() == MarkKind.START && mark.on() == null ? mark.movedTo(machine) : mark)
                        .toList());
    }

    History with(@Nullable Terms keptTerms, List<Mark> newMarks) {
        return new History(keptTerms, termsStamp, origin, originStamp, submittedAt, newMarks);
    }
}
