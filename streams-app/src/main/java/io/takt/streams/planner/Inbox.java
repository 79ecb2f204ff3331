package io.takt.streams.planner;

import static java.util.Objects.requireNonNullElse;

import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.avro.StoredTerms;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.schemas.internal.AvroValues;
import io.takt.schemas.internal.ShopAvro;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.Stamp;
import io.takt.streams.planner.rules.internal.StoredState;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import org.apache.avro.io.DatumReader;
import org.apache.avro.io.Decoder;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.kafka.common.utils.Utils;

/** Checked events, to and from their form in the inbox. The machine is the record's key. */
final class Inbox {
    private static final EventType[] TYPES = EventType.values();

    private Inbox() {}

    /** For one thread. */
    static InternalCodec<PlannerInput> codec() {
        GeneratedClasses.trust();
        DatumReader<MachineSolution> answers = new SpecificDatumReader<>(MachineSolution.class);
        return new InternalCodec<>(
                PlannerInput.class,
                in -> new PlannerInput(
                        in.present() ? readEvent(in) : null, in.present() ? answers.read(null, in.decoder()) : null));
    }

    static void write(Event event, InboxEvent record) {
        record.setType(EventAvro.type(event));
        record.setJob(event instanceof Event.OfJob ofJob ? ofJob.job() : "");
        record.setAt(event.at() == null ? null : event.at().toEpochMilli());
        if (!isSimple(event)) {
            record.setCalendar(ByteBuffer.wrap(EventJson.write(event)));
        } else if (event instanceof Event.WithTerms submit) {
            record.setTerms(StoredState.write(submit.terms()));
        } else if (event instanceof Event.Pause pause) {
            record.setRemainingMs(pause.remainingMs());
        }
    }

    /** A lone machine's usual events have fields of their own, which are quicker to read than JSON. */
    private static boolean isSimple(Event event) {
        return event instanceof Event.OfJob && !(event instanceof Event.Pin) && !ShopAvro.needsShop(event);
    }

    static Event read(String machine, InboxEvent record) {
        if (record.getCalendar() != null) {
            return EventJson.read(Utils.toArray(record.getCalendar()));
        }
        String job = record.getJob().toString();
        Instant at = record.getAt() == null ? null : Instant.ofEpochMilli(record.getAt());
        return switch (record.getType()) {
            case submit -> new Event.Submit(machine, job, StoredState.read(record.getTerms()), at);
            case reopen -> new Event.Reopen(machine, job, StoredState.read(record.getTerms()), at);
            case cancel -> new Event.Cancel(machine, job, at);
            case start -> new Event.Start(machine, job, at);
            case pause -> new Event.Pause(machine, job, record.getRemainingMs(), at);
            case finish -> new Event.Finish(machine, job, at);
            case unpin -> new Event.Unpin(machine, job, at);
            case calendar, setups, pin, down, up -> throw new IllegalStateException("the inbox lacks an event's JSON");
        };
    }

    static Stamp stamp(Event event, InboxEvent record) {
        long recorded = requireNonNullElse(record.getRecordedAt(), record.getReceivedAt());
        return Stamp.of(event.at(), recorded, record.getPartition(), record.getOffset());
    }

    private static InboxEvent readEvent(AvroValues in) throws IOException {
        Decoder plain = in.decoder();
        return new InboxEvent(
                TYPES[plain.readEnum()],
                plain.readString(),
                in.whole(),
                in.present() ? readTerms(in) : null,
                in.bytes(),
                plain.readLong(),
                plain.readInt(),
                plain.readLong(),
                in.bytes(),
                in.bytes(),
                in.whole(),
                in.text(),
                in.whole());
    }

    private static StoredTerms readTerms(AvroValues in) throws IOException {
        Decoder plain = in.decoder();
        StoredTerms terms = new StoredTerms(
                plain.readLong(),
                in.whole(),
                in.whole(),
                plain.readDouble(),
                plain.readDouble(),
                plain.readDouble(),
                in.whole(),
                plain.readDouble(),
                new ArrayList<>());
        for (long left = plain.readArrayStart(); left > 0; left = plain.arrayNext()) {
            for (long item = 0; item < left; item++) {
                terms.getCurve().add(plain.readDouble());
            }
        }
        return terms;
    }
}
