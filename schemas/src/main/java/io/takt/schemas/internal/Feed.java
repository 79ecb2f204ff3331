package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.MachineCalendar;
import io.takt.schemas.events.Event;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns the content of a record into events: a plain event, or what became of a table's row. */
public final class Feed {
    private static final Logger LOG = LoggerFactory.getLogger(Feed.class);
    private static final Feed WITHOUT_ZONE = new Feed(null);

    private final @Nullable ZoneId zone;
    private final Set<String> warnedOf = ConcurrentHashMap.newKeySet();

    Feed(@Nullable ZoneId zone) {
        this.zone = zone;
    }

    /** The one event in a JSON value. */
    public static Event event(byte[] json) {
        Content content = new Content();
        content.open(Json.object(json), true);
        List<Event> events = WITHOUT_ZONE.events(content, MissingNode::getInstance);
        if (events.size() > 1) {
            throw new InvalidInputException("the update changes the row's machine or job, which makes two events;"
                    + " only the planner reads such a record");
        }
        return events.get(0);
    }

    /** A job among the fields of another object, which names its machine or shop. */
    public static Event.Submit job(JsonFields owner, JsonFields job) {
        ObjectNode fields = job.copy().remove(List.of("type", "machine", "shop"));
        String name = owner.has("machine") ? "machine" : "shop";
        return (Event.Submit)
                WITHOUT_ZONE.fields(fields.put(name, owner.requiredText(name))).event(EventType.submit, null);
    }

    public static MachineCalendar calendar(byte[] json) {
        return WITHOUT_ZONE.fields(Json.object(json)).calendar();
    }

    /** The record's key is asked for only if a deleted row lacks its names. */
    List<Event> events(Content content, Supplier<JsonNode> key) {
        if (content.deleted) {
            return List.of(deletion(content, key));
        }
        if (!content.fields.isObject()) {
            throw new InvalidInputException("the value holds no object with an event's fields; send one in each record,"
                    + " and to remove a job, an event of type cancel");
        }
        String machine = Ids.owner(content.before);
        String job = Ids.valid(content.before.path("job"));
        if (machine == null
                || job == null
                || (machine.equals(Ids.owner(content.fields)) && job.equals(Ids.valid(content.fields.path("job"))))) {
            return List.of(fields(content.fields).event(content.defaultType, content.defaultAt));
        }
        Event cancel = new Event.Cancel(machine, job, content.defaultAt);
        if (!Ids.namesOwner(content.fields)) {
            return List.of(cancel);
        }
        // The job may have been on its new machine before, where its id is then closed.
        return List.of(cancel, fields(content.fields).event(EventType.reopen, content.defaultAt));
    }

    private static Event deletion(Content content, Supplier<JsonNode> key) {
        String machine = Ids.owner(content.fields);
        String job = Ids.valid(content.fields.path("job"));
        if (machine == null || job == null) {
            JsonNode names = key.get();
            machine = machine == null ? Ids.owner(names) : machine;
            job = job == null ? Ids.valid(names.path("job")) : job;
        }
        if (machine != null && content.fields.path("type").asText().equals(EventType.calendar.name())) {
            throw new InvalidInputException(
                    "a calendar's row was deleted, and the calendar stays; to clear it, send \"shifts\":[]");
        }
        if (machine == null || job == null) {
            content.fields = JsonNodeFactory.instance
                    .objectNode()
                    .put("machine", machine)
                    .put("job", job);
            throw new InvalidInputException("the deleted row names no " + (machine == null ? "machine" : "job")
                    + ", so its job stays open; have the database log whole rows (in PostgreSQL, REPLICA IDENTITY"
                    + " FULL), or put machine and job in the record's key");
        }
        return new Event.Cancel(machine, job, content.defaultAt);
    }

    private EventFields fields(JsonNode object) {
        return new EventFields(object, zone, this::warnOfUtc);
    }

    private void warnOfUtc(String field) {
        if (warnedOf.add(field)) {
            LOG.warn(
                    "Events give {} as a date or time without a zone, which is read as UTC; set {} to their zone",
                    field,
                    Times.ZONE_SETTING);
        }
    }
}
