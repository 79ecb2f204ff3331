package io.takt.streams.planner;

import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.InboxEvent;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.EventJson;
import io.takt.streams.planner.rules.Snapshots;
import java.nio.ByteBuffer;
import java.time.Instant;
import org.apache.kafka.common.utils.Utils;

/** Checked events, to and from their form in the inbox. The machine is the record's key. */
final class Inbox {
    private Inbox() {}

    static void write(Event event, InboxEvent record) {
        record.setType(EventAvro.type(event));
        record.setJob(event instanceof Event.OfJob ofJob ? ofJob.job() : "");
        record.setAt(event.at() == null ? null : event.at().toEpochMilli());
        if (event instanceof Event.WithTerms submit) {
            record.setTerms(Snapshots.write(submit.terms()));
        } else if (record.getType() == EventType.calendar) {
            record.setCalendar(ByteBuffer.wrap(EventJson.write(event)));
        }
    }

    static Event read(String machine, InboxEvent record) {
        String job = record.getJob().toString();
        Instant at = record.getAt() == null ? null : Instant.ofEpochMilli(record.getAt());
        return switch (record.getType()) {
            case submit -> new Event.Submit(machine, job, Snapshots.read(record.getTerms()), at);
            case cancel -> new Event.Cancel(machine, job, at);
            case start -> new Event.Start(machine, job, at);
            case finish -> new Event.Finish(machine, job, at);
            case pause -> new Event.Pause(machine, job, null, at);
            case reopen -> new Event.Reopen(machine, job, Snapshots.read(record.getTerms()), at);
            case calendar -> EventJson.read(Utils.toArray(record.getCalendar()));
        };
    }
}
