package io.takt.streams.planner.rules.internal;

import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.avro.StoredTerms;
import io.takt.schemas.avro.internal.MarkKind;
import io.takt.schemas.avro.internal.StoredHistory;
import io.takt.schemas.avro.internal.StoredMark;
import io.takt.schemas.avro.internal.StoredStamp;
import io.takt.schemas.avro.internal.StoredStep;
import io.takt.schemas.events.Step;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.ShopAvro;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Histories and stamps to and from their stored form. What release 0.1 stored has neither, and gets the nearest. */
public final class StoredHistories {
    private StoredHistories() {}

    /** Of a job that is not open. */
    public static StoredHistory write(History history) {
        return write(history, history.terms() == null ? null : StoredState.write(history.terms()));
    }

    public static History read(StoredHistory stored) {
        return read(stored, stored.getTerms() == null ? null : StoredState.read(stored.getTerms(), step(stored)));
    }

    static StoredHistory write(History history, @Nullable StoredTerms terms) {
        List<StoredMark> marks = new ArrayList<>(history.marks().size());
        for (Mark mark : history.marks()) {
            marks.add(new StoredMark(
                    mark.kind(),
                    write(mark.stamp()),
                    mark.remainingMs(),
                    mark.workedMs(),
                    mark.on(),
                    Times.millis(mark.start())));
        }
        return new StoredHistory(
                terms,
                write(history.termsStamp()),
                Times.millis(history.origin()),
                history.origin() == null ? null : write(history.originStamp()),
                Times.millis(history.submittedAt()),
                marks,
                history.terms() == null ? null : write(history.terms().step()));
    }

    static @Nullable Step step(StoredHistory history) {
        StoredStep step = history.getStep();
        return step == null
                ? null
                : new Step(
                        ShopAvro.byName(step.getDurationsMs()),
                        ShopAvro.text(step.getFamily()),
                        ShopAvro.texts(step.getAfter()),
                        step.getUnbroken(),
                        ShopAvro.text(step.getOrder()),
                        step.getUnpriced());
    }

    private static @Nullable StoredStep write(@Nullable Step step) {
        return step == null
                ? null
                : new StoredStep(
                        new LinkedHashMap<>(step.durationsMs()),
                        step.family(),
                        List.copyOf(step.after()),
                        step.unbroken(),
                        step.order(),
                        step.unpriced());
    }

    static History read(StoredJob job, long plannedAt) {
        Terms terms = StoredState.terms(job);
        if (job.getHistory() != null) {
            return read(job.getHistory(), terms);
        }
        History history = new History(
                terms, named(job.getAt(), plannedAt), terms.origin(), Stamp.FIRST, Stamp.FIRST.instant(), List.of());
        return job.getStartedAt() == null
                ? history
                : history.with(new Mark(MarkKind.START, Stamp.at(job.getStartedAt())));
    }

    static Stamp calendarStamp(StoredMachine machine) {
        return machine.getCalendarStamp() == null
                ? named(machine.getCalendarAt(), machine.getPlannedAt())
                : read(machine.getCalendarStamp());
    }

    static StoredStamp write(Stamp stamp) {
        return new StoredStamp(stamp.time(), stamp.recorded() - stamp.time(), stamp.partition(), stamp.offset());
    }

    static Stamp read(StoredStamp stored) {
        return new Stamp(
                stored.getTime(), stored.getTime() + stored.getDelay(), stored.getPartition(), stored.getOffset());
    }

    private static History read(StoredHistory stored, @Nullable Terms terms) {
        List<Mark> marks = stored.getMarks().stream()
                .map(mark -> new Mark(
                        mark.getKind(),
                        read(mark.getStamp()),
                        mark.getRemainingMs(),
                        mark.getWorkedMs(),
                        ShopAvro.text(mark.getOn()),
                        Times.instant(mark.getStart())))
                .toList();
        return new History(
                terms,
                read(stored.getTermsStamp()),
                Times.instant(stored.getOrigin()),
                stored.getOriginStamp() == null ? Stamp.FIRST : read(stored.getOriginStamp()),
                Times.instant(stored.getSubmittedAt()),
                marks);
    }

    /** Release 0.1 kept a time in the future as it came. The last plan is the nearest to its record's time. */
    private static Stamp named(@Nullable Long at, long plannedAt) {
        return at == null ? Stamp.FIRST : Stamp.at(Math.min(at, plannedAt));
    }
}
