package io.takt.schemas.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Terms;
import io.takt.schemas.registry.LocalRegistry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/** A reader and the records of other producers. JSON is written with single quotes, and JOB for a job's fields. */
final class Feeds {
    static final Instant EIGHT = Instant.parse("2031-03-03T08:00:00Z");

    final LocalRegistry registry = new LocalRegistry();
    final Cluster cluster;
    final EventReader reader;

    Feeds(Map<String, String> settings) {
        cluster = Cluster.of(Settings.of(settings), registry);
        reader = new EventReader(cluster);
    }

    Reading read(String json, String... headers) {
        return read(json(json), headers);
    }

    Reading read(byte[] value, String... headers) {
        Headers all = new RecordHeaders();
        for (int at = 0; at < headers.length; at += 2) {
            all.add(headers[at], headers[at + 1].getBytes(UTF_8));
        }
        return reader.read(all, null, value);
    }

    /** A record with these fields, from Avro's JSON encoding of it. */
    byte[] avro(String fields, String value) {
        return avro(new Schema.Parser().parse(text("{'type':'record','name':'Row','fields':[" + fields + "]}")), value);
    }

    byte[] avro(Schema schema, String value) {
        int id = registry.register("subject-" + registry.subjects().size(), schema);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(5).putInt(1, id).array());
        try {
            Object record = new GenericDatumReader<>(schema)
                    .read(null, DecoderFactory.get().jsonDecoder(schema, text(value)));
            new GenericDatumWriter<>(schema).write(record, EncoderFactory.get().directBinaryEncoder(out, null));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    static byte[] json(String json) {
        return text(json).getBytes(UTF_8);
    }

    static Event event(Reading reading) {
        assertThat(reading).isInstanceOf(Reading.Events.class);
        assertThat(((Reading.Events) reading).events()).hasSize(1);
        return ((Reading.Events) reading).events().get(0);
    }

    static Terms terms(Reading reading) {
        return ((Event.WithTerms) event(reading)).terms();
    }

    static Reading.Refused refused(Reading reading) {
        assertThat(reading).isInstanceOf(Reading.Refused.class);
        return (Reading.Refused) reading;
    }

    private static String text(String json) {
        return json.replace("JOB", "'machine':'m','job':'a','durationMs':5")
                .replace("EIGHT", String.valueOf(EIGHT.toEpochMilli()))
                .replace('\'', '"');
    }
}
