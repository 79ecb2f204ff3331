package io.takt.schemas.events;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.Curve;
import io.takt.core.Instance;
import io.takt.core.Job;
import io.takt.core.calendar.Pause;
import io.takt.core.calendar.WorkCalendar;
import io.takt.schemas.Cluster;
import io.takt.schemas.GeneratedClasses;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.JobEvent;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.MachineSchedule;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.internal.ReleasedSchemas;
import io.takt.schemas.registry.LocalRegistry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.junit.jupiter.api.Test;

/** What release 0.1 wrote must stay readable. Add fixtures beside these; never rewrite them. */
class StoredEventsTest {
    private static final Path FIXTURES = Path.of("src/test/resources/fixtures/events-1");

    @Test
    void readsSavedAvro() throws IOException {
        assertThat(read("jobs.avro", JobEvent.class)).map(EventAvro::read).isEqualTo(Samples.EVENTS);
        assertThat(read("schedules.avro", MachineSchedule.class))
                .map(PlanAvro::read)
                .containsExactly(Samples.PLAN);
        assertThat(read("instances.avro", MachineInstance.class))
                .map(SolveRequest::fromAvro)
                .containsExactly(Samples.REQUEST);
        assertThat(read("solutions.avro", MachineSolution.class))
                .map(Answer::fromAvro)
                .containsExactly(Samples.ANSWER);
        assertThat(read("rejects.avro", Reject.class).get(0).getReason()).hasToString("machine is missing");
    }

    @Test
    void readsAndStillWritesSavedJson() throws IOException {
        List<String> events = Files.readAllLines(FIXTURES.resolve("jobs.jsonl"));
        assertThat(events).map(line -> EventJson.read(line.getBytes(UTF_8))).isEqualTo(Samples.EVENTS);
        assertThat(Samples.EVENTS)
                .map(event -> new String(EventJson.write(event), UTF_8))
                .isEqualTo(events);
        String plan = Files.readString(FIXTURES.resolve("schedule.json")).strip();
        assertThat(PlanJson.read(plan.getBytes(UTF_8))).isEqualTo(Samples.PLAN);
        assertThat(PlanJson.write(Samples.PLAN)).asString(UTF_8).isEqualTo(plan);
    }

    @Test
    void writesAvroThatReadsBack() {
        assertThat(Samples.EVENTS)
                .map(event -> EventAvro.read(EventAvro.write(event)))
                .isEqualTo(Samples.EVENTS);
        assertThat(PlanAvro.read(PlanAvro.write(Samples.PLAN))).isEqualTo(Samples.PLAN);
        assertThat(SolveRequest.fromAvro(Samples.REQUEST.toAvro())).isEqualTo(Samples.REQUEST);
        assertThat(Answer.fromAvro(Samples.ANSWER.toAvro())).isEqualTo(Samples.ANSWER);
    }

    @Test
    void aShopsPlanAndAnswerReadBack() {
        Instant noon = Samples.NOON;
        List<Pause> pauses = List.of(new Pause(noon, noon.plusSeconds(60)));
        var placement = new Plan.Placement("Mill", 5, noon, "dark", "W1", List.of("a"), noon);
        Plan plan = new Plan(
                "plant",
                1,
                true,
                noon,
                1,
                Samples.QUALITY,
                true,
                List.of(
                        new Plan.Entry(
                                "a",
                                noon,
                                noon,
                                null,
                                0,
                                false,
                                false,
                                new Plan.Pin(null),
                                new Plan.Placement("Saw", 0, null, null, "W1", List.of(), null)),
                        new Plan.Entry("b", noon, noon, noon, 1, false, false, new Plan.Pin(noon), placement)),
                List.of(),
                List.of(
                        new Plan.Machine("Mill", true, "light", pauses),
                        new Plan.Machine("Saw", false, null, List.of())),
                List.of(new Plan.Waiting("c", "waits")));
        assertThat(PlanJson.read(PlanJson.write(plan))).isEqualTo(plan);
        assertThat(PlanAvro.read(PlanAvro.write(plan))).isEqualTo(plan);
        Answer answer = new Answer("plant", 1, true, List.of("a", "b"), Samples.QUALITY, List.of("Saw", "Mill"));
        assertThat(Answer.fromAvro(answer.toAvro())).isEqualTo(answer);
    }

    @Test
    void theLargestMachineFitsInOneRecord() {
        int pointsEach = Limits.OPEN_CURVE_POINTS / Limits.OPEN_JOBS + 1;
        Curve curve = new Curve(Collections.nCopies(pointsEach, new Curve.Point(1, 1)));
        Instant time = Samples.NOON.plusMillis(1);
        Terms terms = new Terms(1, time, time, 1, 1, 1, time, 1, curve);
        List<Job> jobs = IntStream.range(0, Limits.OPEN_JOBS)
                .mapToObj(i -> terms.toJob("\"".repeat(Limits.ID_BYTES - 5) + i, time, Samples.MINUTE))
                .toList();
        List<Integer> order = IntStream.range(0, jobs.size()).boxed().toList();
        var request = new SolveRequest("m", 1, time, Samples.MINUTE, WorkCalendar.ALWAYS, 0, Instance.of(jobs), order);
        List<Plan.Entry> entries = jobs.stream()
                .map(job ->
                        new Plan.Entry(job.id(), time, time, Limits.EARLIEST.plusMillis(1), 1e100 / 3, false, false))
                .toList();
        Plan plan = new Plan("m", 1, true, time, 1, Samples.QUALITY, false, entries, List.of());

        int room = Topic.MAX_RECORD_BYTES - Limits.EVENT_BYTES;
        try (Cluster cluster = Cluster.of(Settings.of(Map.of()), new LocalRegistry())) {
            assertThat(cluster.encode(Topic.INSTANCES, request.toAvro()).length).isLessThan(room);
        }
        assertThat(PlanJson.write(plan).length).isLessThan(room);
    }

    /** Also checks that old and new schemas can each read the other's records, as a rolling upgrade needs. */
    private static <T> List<T> read(String file, Class<T> type) throws IOException {
        GeneratedClasses.trust();
        SpecificData model = SpecificData.getForClass(type);
        Schema current = model.getSchema(type);
        var datums = new SpecificDatumReader<T>(current, current, model);
        try (var reader = new DataFileReader<>(FIXTURES.resolve(file).toFile(), datums)) {
            assertCanRead(current, reader.getSchema());
            // A registry finds a schema only by its whole text.
            assertThat(ReleasedSchemas.before(current).orElse(current))
                    .hasToString(reader.getSchema().toString());
            assertCanRead(reader.getSchema(), withoutNewEventTypes(current));
            List<T> records = new ArrayList<>();
            reader.forEach(records::add);
            return records;
        }
    }

    /** An old reader cannot know these, and meets them only from a producer that has begun to send them. */
    private static Schema withoutNewEventTypes(Schema schema) {
        return new Schema.Parser().parse(schema.toString().replaceFirst(",\"pause\"[^]]*]", "]"));
    }

    private static void assertCanRead(Schema reader, Schema writer) {
        assertThat(SchemaCompatibility.checkReaderWriterCompatibility(reader, writer)
                        .getResult()
                        .getIncompatibilities())
                .isEmpty();
    }
}
