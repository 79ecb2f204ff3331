package io.takt.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.takt.core.InvalidInputException;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.SolverStage;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.EventAvro;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.schemas.registry.RegistryUnavailableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import org.apache.avro.Schema;
import org.apache.avro.SchemaBuilder;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.generic.GenericRecordBuilder;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.SerializationException;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.common.serialization.Deserializer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serializer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerdeTest {
    private static final SolverStage STAGE = new SolverStage("ab", 0.0, 2.0);
    private static final Schema WITH_EXTRA_FIELD = SchemaBuilder.record("SolverStage")
            .namespace("io.takt.schemas.avro")
            .fields()
            .requiredString("note")
            .requiredString("name")
            .requiredDouble("cost")
            .requiredDouble("elapsedMs")
            .endRecord();

    private final LocalRegistry registry = new LocalRegistry();
    private final Serde<SolverStage> serde =
            Cluster.of(Settings.of(Map.of()), registry).serde(SolverStage.class);

    @Test
    void aValueIsAZeroAnIdAndAvro() {
        byte[] bytes = serde.serializer().serialize("t", STAGE);

        assertThat(HexFormat.of().formatHex(bytes))
                .isEqualTo("00" + "00000001" + "046162" + "0000000000000000" + "0000000000000040");
        assertThat(registry.subjects()).containsExactly("t-value");
        assertThat(serde.deserializer().deserialize("t", bytes)).isEqualTo(STAGE);
    }

    @Test
    void tombstonesPassThrough() {
        assertThat(serde.serializer().serialize("t", null)).isNull();
        assertThat(serde.deserializer().deserialize("t", null)).isNull();
    }

    @Test
    void aGuidInAHeaderNamesTheSchemaAndIsNeverPassedOn() {
        byte[] framed = serde.serializer().serialize("t", STAGE);
        UUID guid = registry.entry(1).guid();
        Headers headers = new RecordHeaders()
                .add(
                        WireFormat.SCHEMA_HEADER,
                        ByteBuffer.allocate(17)
                                .put((byte) 1)
                                .putLong(guid.getMostSignificantBits())
                                .putLong(guid.getLeastSignificantBits())
                                .array());
        byte[] bare = Arrays.copyOfRange(framed, 5, framed.length);

        assertThat(WireFormat.isFramed(headers, bare)).isTrue();
        assertThat(serde.deserializer().deserialize("t", headers, bare)).isEqualTo(STAGE);
        serde.serializer().serialize("other", headers, STAGE);
        assertThat(headers).isEmpty();
    }

    @Test
    void aValueWrittenWithAnotherVersionIsResolved() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WireFormat.writePrefix(registry.register("t-value", WITH_EXTRA_FIELD), out);
        new GenericDatumWriter<>(WITH_EXTRA_FIELD)
                .write(withExtraField("ab"), EncoderFactory.get().directBinaryEncoder(out, null));

        assertThat(serde.deserializer().deserialize("t", out.toByteArray())).isEqualTo(STAGE);
    }

    @ParameterizedTest
    @CsvSource({
        "'', wire format",
        "7b7d, wire format",
        "000000, wire format",
        "0000000063, Schema 99 not found",
        "00000000010461, not a valid Avro SolverStage",
        "0000000001feffffff07, not a valid Avro SolverStage",
        "00000000010000000000000000000000000000000000ff, left over"
    })
    void aBadValueIsRefusedWithItsReason(String hex, String reason) {
        serde.serializer().serialize("t", STAGE);

        assertThatThrownBy(() ->
                        serde.deserializer().deserialize("t", HexFormat.of().parseHex(hex)))
                .isInstanceOf(SerializationException.class)
                .hasMessageContaining(reason);
    }

    @Test
    void damageNeverThrowsAnythingElse() {
        byte[] whole = serde.serializer().serialize("t", STAGE);
        Random random = new Random(1);
        for (int length = 0; length < whole.length; length++) {
            byte[] damaged = Arrays.copyOf(whole, length);
            if (length > 8) {
                damaged[8 + random.nextInt(length - 8)] = (byte) random.nextInt();
            }
            assertThatThrownBy(() -> serde.deserializer().deserialize("t", damaged))
                    .isInstanceOf(SerializationException.class);
        }
    }

    @Test
    void aSiteThatRegistersSchemasItselfIsToldWhichIsMissing() {
        Cluster cluster = Cluster.of(Settings.of(Map.of("registry.register", "false")), registry);

        assertThatThrownBy(() -> cluster.encode(Topic.JOBS, STAGE))
                .hasMessageContaining("lacks Takt's SolverStage schema under subject takt.jobs-value");
        registry.register("takt.jobs-value", SolverStage.getClassSchema());
        assertThat(cluster.encode(Topic.JOBS, STAGE)).startsWith(0, 0, 0, 0, 1);
    }

    @Test
    void anOperatorsClassesReplaceTaktsOwn() {
        Serde<SolverStage> named = operatorSerde(NameOnly.class.getName());

        assertThat(named.serializer().serialize("t", STAGE)).asString().isEqualTo("http://127.0.0.1:8081 yes ab");
        assertThat(named.deserializer().deserialize("t", bytes("ab"))).isEqualTo(STAGE);
        assertThatThrownBy(() -> named.deserializer().deserialize("t", bytes("down")))
                .isInstanceOf(RegistryUnavailableException.class);
        assertThatThrownBy(() -> named.deserializer().deserialize("t", bytes("bad")))
                .isInstanceOf(SerializationException.class);
        assertThat(registry.subjects()).isEmpty();
    }

    @Test
    void anOperatorsClassesWaitOutADenialUnlessItIsForThatSchemaAlone() {
        Deserializer<SolverStage> named =
                operatorSerde(NameOnly.class.getName()).deserializer();
        byte[] usable = serde.serializer().serialize("t", STAGE);

        assertThatThrownBy(() -> named.deserialize("t", usable)).isInstanceOf(RegistryUnavailableException.class);
        assertThatThrownBy(() -> named.deserialize("t", new byte[] {0, 0, 0, 0, 9}))
                .isInstanceOf(SerializationException.class);
    }

    @Test
    void anOperatorsSerializerGetsTheReleasedSchemaIfTheNewIsRefused() {
        Cluster cluster = operatorCluster(NameOnly.class.getName());
        JobEvent event = EventAvro.write(new Event.Start("m", "a", Instant.ofEpochMilli(7)));

        assertThat(cluster.encode(Topic.JOBS, event)).asString().endsWith("yes 7");
        event.setEventId("new");
        assertThatThrownBy(() -> cluster.encode(Topic.JOBS, event))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("takt schemas takt.jobs-value");
    }

    @Test
    void aWritersOwnFieldMayHaveTheNameOfALaterOne() throws IOException {
        Schema own = SchemaBuilder.record("io.takt.schemas.avro.JobEvent")
                .fields()
                .requiredLong("eventId")
                .requiredString("remainingMs")
                .requiredString("machine")
                .endRecord();
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        WireFormat.writePrefix(registry.register("t-value", own), out);
        out.write(HexFormat.of().parseHex("0e" + "0278" + "026d"));

        JobEvent event = Cluster.of(Settings.of(Map.of()), registry)
                .serde(JobEvent.class)
                .deserializer()
                .deserialize("t", out.toByteArray());

        assertThat(event.getMachine()).hasToString("m");
        assertThat(event.getEventId()).isNull();
    }

    @Test
    void aClassThatIsNotThereIsNamed() {
        assertThatThrownBy(() -> operatorSerde("com.example.Absent"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("serde.serializer is 'com.example.Absent'");
    }

    private Serde<SolverStage> operatorSerde(String name) {
        return operatorCluster(name).serde(SolverStage.class);
    }

    private Cluster operatorCluster(String name) {
        Settings settings = Settings.of(Map.of(
                "serde.serializer",
                name,
                "serde.deserializer",
                name,
                "serde.config.extra",
                "yes",
                "registry.patience",
                "0"));
        return Cluster.of(settings, registry);
    }

    private static GenericRecord withExtraField(String name) {
        return new GenericRecordBuilder(WITH_EXTRA_FIELD)
                .set("note", "unknown to the reader")
                .set("name", name)
                .set("cost", 0.0)
                .set("elapsedMs", 2.0)
                .build();
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    /** Behaves as Confluent's classes do: it decodes to generic records, and wraps a lost connection. */
    public static final class NameOnly implements Serializer<Object>, Deserializer<Object> {
        private Map<String, ?> config = Map.of();

        @Override
        public void configure(Map<String, ?> given, boolean isKey) {
            config = given;
        }

        @Override
        public byte[] serialize(String topic, Object value) {
            GenericRecord record = (GenericRecord) value;
            if (record.hasField("eventId")) {
                throw new AuthorizationException("may not register");
            }
            return bytes(config.get("schema.registry.url") + " " + config.get("extra") + " "
                    + record.get(record.hasField("name") ? "name" : "at"));
        }

        @Override
        public Object deserialize(String topic, byte[] value) {
            if (value[0] == 0) {
                throw new AuthorizationException("may not read");
            }
            String name = new String(value, StandardCharsets.UTF_8);
            return switch (name) {
                case "down" -> throw new SerializationException("no schema", new ConnectException("refused"));
                case "bad" -> throw new IllegalArgumentException("unknown magic byte");
                default -> withExtraField(name);
            };
        }

        @Override
        public void close() {}
    }
}
