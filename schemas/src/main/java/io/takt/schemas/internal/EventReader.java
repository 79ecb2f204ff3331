package io.takt.schemas.internal;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.WireFormat;
import io.takt.schemas.avro.EventType;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.events.Limits;
import io.takt.schemas.registry.RegistryUnavailableException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.IdentityHashMap;
import java.util.List;
import org.apache.avro.Schema;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.jspecify.annotations.Nullable;

/** Reads the records of the jobs topic, on one thread. It waits while the registry is down. */
public final class EventReader {
    /** Names an event, whatever the form of its value. */
    public static final String ID_HEADER = "eventId";

    private static final String KEY_SCHEMA_HEADER = "__key_schema_id";
    private static final int REASON_CHARACTERS = 400;
    private static final int REMEMBERED_SCHEMAS = 256;

    /** A value that is too large is still opened up to this size, for the names in it. */
    private static final int OPENED_BYTES = 4 * Limits.EVENT_BYTES;

    private static final EventType[] TYPES = EventType.values();
    private static final Schema CURRENT = JobEvent.getClassSchema();
    private static final Schema RELEASED = ReleasedSchemas.before(CURRENT).orElseThrow();

    private static final int FIELDS_OF_A_SIMPLE_EVENT =
            CURRENT.getField("eventId").pos() + 1;

    private final String topic;
    private final AvroSerde<JobEvent> avro;
    private final Feed feed;
    private final AvroValues values = new AvroValues();
    private final IdentityHashMap<Schema, Boolean> takts = new IdentityHashMap<>();

    public EventReader(Cluster cluster) {
        topic = cluster.topic(Topic.JOBS);
        avro = AvroSerde.of(cluster, JobEvent.class);
        feed = new Feed(zone(cluster.settings()));
    }

    /** Lets a command refuse a bad setting before any stream thread does. */
    public static void checkSettings(Settings settings) {
        zone(settings);
    }

    /** Throws only {@link RegistryUnavailableException}, once the waiting has been ended. */
    public Reading read(Headers headers, byte @Nullable [] key, byte @Nullable [] value) {
        Content content = new Content(headers);
        try {
            if (value == null || value.length == 0) {
                return empty(headers, value == null ? key : null);
            }
            return read(headers, key, value, content);
        } catch (RegistryUnavailableException | InterruptException e) {
            throw e;
        } catch (RuntimeException e) {
            // Whatever else went wrong would go wrong again at each restart, and stop every machine.
            return new Reading.Refused(
                    value != null && value.length > Limits.EVENT_BYTES ? tooLarge(value) : reason(e),
                    Ids.owner(content.fields),
                    Ids.valid(content.fields.path("job")),
                    content.eventId());
        }
    }

    private Reading read(Headers headers, byte @Nullable [] key, byte[] value, Content content) {
        if (!WireFormat.isFramed(headers, value)) {
            content.open(json(value, content), true);
        } else if (value.length <= OPENED_BYTES) {
            AvroSerde.Written written = avro.open(topic, false, headers, value);
            Reading plain = value.length <= Limits.EVENT_BYTES ? readTakts(written, content) : null;
            if (plain != null) {
                return plain;
            }
            content.open(AvroTree.read(written), false);
        }
        if (value.length > Limits.EVENT_BYTES) {
            throw new InvalidInputException(tooLarge(value));
        }
        if (content.fields.isNull() && !content.deleted) {
            return empty(headers, key);
        }
        return new Reading.Events(feed.events(content, () -> key(headers, key)), content.eventId());
    }

    /** A short cut for a good event in one of Takt's own schemas. Null leaves the record to the general rules. */
    private @Nullable Reading readTakts(AvroSerde.Written written, Content content) {
        if (takts.size() > REMEMBERED_SCHEMAS) {
            takts.clear();
        }
        if (!takts.computeIfAbsent(written.schema(), schema -> schema.equals(CURRENT) || schema.equals(RELEASED))) {
            return null;
        }
        try {
            JobEvent simple = readSimple(written);
            JobEvent record = simple == null ? avro.read(written) : simple;
            if (EpochUnits.holdsSeconds(record)) {
                return null;
            }
            if (record.getAt() == null) {
                record.setAt(content.defaultAt);
            }
            return new Reading.Events(List.of(EventAvro.read(record)), content.eventId(record.getEventId()));
        } catch (InvalidInputException | SerializationException bad) {
            return null;
        }
    }

    /** Null for an event with a curve, a calendar or a shop, and for a bad one, which Avro's own reader then explains. */
    private @Nullable JobEvent readSimple(AvroSerde.Written written) {
        ByteBuffer data = written.data();
        AvroValues in = values.of(data.array(), data.arrayOffset() + data.position(), data.remaining());
        boolean current =
                written.schema().getFields().size() == CURRENT.getFields().size();
        try {
            EventType type = TYPES[in.decoder().readEnum()];
            JobEvent record = new JobEvent(
                    type,
                    in.decoder().readString(),
                    in.text(),
                    in.time(),
                    in.whole(),
                    in.time(),
                    in.time(),
                    in.number(),
                    in.number(),
                    in.number(),
                    in.time(),
                    in.number(),
                    List.of(),
                    null);
            if (in.decoder().readArrayStart() != 0
                    || in.present()
                    || (!current && type.compareTo(EventType.calendar) > 0)) {
                return null;
            }
            if (current) {
                record.setRemainingMs(in.whole());
                record.setEventId(in.text());
                for (int field = FIELDS_OF_A_SIMPLE_EVENT;
                        field < CURRENT.getFields().size();
                        field++) {
                    if (in.present()) {
                        return null;
                    }
                }
            }
            return in.decoder().isEnd() ? record : null;
        } catch (IOException | RuntimeException bad) {
            return null;
        }
    }

    private static JsonNode json(byte[] value, Content content) {
        try {
            if (value.length > OPENED_BYTES) {
                throw new InvalidInputException(tooLarge(value));
            }
            return Json.object(value);
        } catch (InvalidInputException e) {
            content.fields = Json.salvage(value);
            throw e;
        }
    }

    private Reading empty(Headers headers, byte @Nullable [] key) {
        // That is how Kafka Connect's StringConverter prints a structured key.
        if (key != null
                && (new String(key, StandardCharsets.UTF_8).startsWith("Struct{")
                        || key(headers, key).isObject())) {
            return new Reading.Skipped("a tombstone, such as follows a deleted row");
        }
        throw new InvalidInputException("the value is empty; to remove a job, send an event of type cancel");
    }

    /** A key may be anything, so one that cannot be read is simply not structured. */
    private JsonNode key(Headers headers, byte @Nullable [] key) {
        if (key == null || key.length > Limits.EVENT_BYTES) {
            return MissingNode.getInstance();
        }
        Headers schema = new RecordHeaders();
        Header header = headers.lastHeader(KEY_SCHEMA_HEADER);
        if (header != null) {
            schema.add(WireFormat.SCHEMA_HEADER, header.value());
        }
        try {
            return WireFormat.isFramed(schema, key)
                    ? AvroTree.read(avro.open(topic, true, schema, key))
                    : Content.payload(Json.object(key));
        } catch (InvalidInputException | SerializationException unstructured) {
            return MissingNode.getInstance();
        }
    }

    private static String tooLarge(byte[] value) {
        return "the value has " + value.length + " bytes; the limit for an event is " + Limits.EVENT_BYTES;
    }

    private static String reason(RuntimeException failure) {
        boolean explained = failure instanceof InvalidInputException || failure instanceof SerializationException;
        String message = failure.getMessage();
        return JsonFields.cut(
                explained && message != null ? message : "the value cannot be read: " + Failures.describe(failure),
                REASON_CHARACTERS);
    }

    private static @Nullable ZoneId zone(Settings settings) {
        String name = settings.text(Times.ZONE_SETTING, "");
        try {
            return name.isEmpty() ? null : ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new InvalidInputException(
                    "setting " + Times.ZONE_SETTING + " is '" + name
                            + "'; it must be a time zone such as Europe/Berlin",
                    e);
        }
    }
}
