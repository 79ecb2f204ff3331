package io.takt.streams.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.core.SolveOptions;
import io.takt.core.search.Search;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.MachineInstance;
import io.takt.schemas.avro.MachineSchedule;
import io.takt.schemas.avro.MachineSolution;
import io.takt.schemas.avro.Reject;
import io.takt.schemas.events.Answer;
import io.takt.schemas.events.Plan;
import io.takt.schemas.internal.ReleasedSchemas;
import io.takt.schemas.registry.LocalRegistry;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.internal.Solvable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericDatumWriter;
import org.apache.avro.generic.GenericRecord;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.io.EncoderFactory;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Shops beside the parts of release 0.1, which are played by readers and writers that have only its schemas. */
class ShopUpgradeTest {
    private static final Duration WINDOW = Duration.ofMillis(200);

    @TempDir
    Path stateDir;

    private final LocalRegistry registry = new LocalRegistry();
    private Rig rig;

    @AfterEach
    void close() {
        rig.close();
    }

    @Test
    void anOldWorkerSeesNoJobsOfAShopAndItsAnswersChangeNothing() throws IOException {
        rig = new Rig(stateDir, Map.of(), registry);
        sendARouting();
        Plan first = rig.plans().get(0);
        ConsumerRecord<String, byte[]> instance = rig.read(Topic.INSTANCES).get(0);

        GenericRecord seen = asReleased(MachineInstance.getClassSchema(), instance);
        assertThat((List<?>) seen.get("jobs")).isEmpty();
        rig.pass(Duration.ofSeconds(1));
        answerAsReleased(new MachineSolution(
                "plant", (Long) seen.get("revision"), true, List.of(), 0.0, "auto", null, 0.0, List.of()));
        assertThat(rig.plans()).isEmpty();

        Answer answer = Solvable.of(rig.cluster.decode(MachineInstance.class, instance))
                .solve(new Engine(new Search(), "search", null), SolveOptions.defaults(), better -> {});
        rig.send(Topic.SOLUTIONS, new TestRecord<>(null, rig.cluster.encode(Topic.SOLUTIONS, answer.toAvro())));
        assertThat(rig.plans()).singleElement().satisfies(last -> {
            assertThat(last.isFinal()).isTrue();
            assertThat(last.revision()).isEqualTo(first.revision() + 1);
        });
    }

    @Test
    void anOldConsumerReadsAShopsPlan() throws IOException {
        rig = new Rig(stateDir, Map.of(), registry);
        sendARouting();
        GenericRecord plan = asReleased(
                MachineSchedule.getClassSchema(), rig.read(Topic.SCHEDULES).get(0));
        assertThat(plan.get("machine")).hasToString("plant");
        assertThat((List<?>) plan.get("jobs"))
                .map(job -> ((GenericRecord) job).get("job").toString())
                .containsExactly("a", "b");
    }

    @Test
    void withOnlyTheOldSchemasLoneMachinesArePlannedAndShopsAreRejected() {
        registry.register("takt.schedules-value", released(MachineSchedule.getClassSchema()));
        registry.register("takt.instances-value", released(MachineInstance.getClassSchema()));
        registry.register("takt.rejects-value", Reject.getClassSchema());
        rig = new Rig(stateDir, Map.of("registry.register", "false"), registry);
        rig.shared.shopSupport().resolve(rig.cluster, Topic.INSTANCES);

        rig.send("{'machine':'press','job':'a','durationMs':60000}");
        sendARouting();

        assertThat(rig.plans()).map(Plan::machine).containsExactly("press");
        assertThat(rig.requests()).hasSize(1);
        assertThat(rig.rejects())
                .hasSize(2)
                .allSatisfy(reject -> assertThat(reject.getReason()).contains("takt schemas takt.instances-value"));
    }

    @Test
    void aLoneMachineBecomesAShopAndItsStoresHoldAllOfIt() {
        rig = new Rig(stateDir, Map.of(), registry);
        rig.send("{'machine':'plant','job':'old','durationMs':60000}");
        rig.send("{'type':'start','machine':'plant','job':'old'}");
        rig.send("{'type':'setups','shop':'plant','timesMs':{'*':{'dark':5000}}}");
        rig.send("{'type':'setups','shop':'plant','on':'Mill','timesMs':{'light':{'dark':7000}},'family':'light'}");
        rig.send("{'type':'down','shop':'plant','on':'Saw'}");
        rig.send("{'shop':'plant','job':'c','durationMs':1,'after':'unknown'}");
        sendARouting();
        rig.send("{'type':'pin','shop':'plant','job':'b','start':'2031-03-03T12:00:00Z'}");
        rig.pass(WINDOW);
        List<Plan> plans = rig.plans();
        Plan last = plans.get(plans.size() - 1);

        List<ShopState> restored = new ArrayList<>();
        Moment then = new Moment(last.plannedAt(), 0);
        rig.stores().restore(then, restored::add);
        Plan again = ((Effect.Publish) new PlanningRules(rig.shared.policy(), () -> Capacity.FULL)
                        .planAfresh(restored.get(0), then)
                        .get(0))
                .plan();

        assertThat(last.jobs())
                .map(job -> job.placement().on() + " " + job.placement().setupMs())
                .containsExactly("plant 0", "Saw 5000", "Mill 7000");
        assertThat(again).usingRecursiveComparison().ignoringFields("revision").isEqualTo(last);
    }

    private void sendARouting() {
        rig.send("{'shop':'plant','job':'a','durationMs':60000,'on':'Saw','family':'dark'}");
        rig.send("{'shop':'plant','job':'b','durationMs':60000,'on':'Mill','family':'dark','after':'a'}");
        rig.pass(WINDOW);
    }

    private GenericRecord asReleased(Schema current, ConsumerRecord<String, byte[]> record) throws IOException {
        Schema written = registry.byId(ByteBuffer.wrap(record.value()).getInt(1));
        return new GenericDatumReader<GenericRecord>(written, released(current))
                .read(null, DecoderFactory.get().binaryDecoder(record.value(), 5, record.value().length - 5, null));
    }

    private void answerAsReleased(MachineSolution answer) throws IOException {
        Schema schema = released(answer.getSchema());
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.writeBytes(ByteBuffer.allocate(5)
                .putInt(1, registry.register("takt.solutions-value", schema))
                .array());
        new GenericDatumWriter<>(schema).write(answer, EncoderFactory.get().directBinaryEncoder(out, null));
        rig.send(Topic.SOLUTIONS, new TestRecord<>(null, out.toByteArray()));
    }

    private static Schema released(Schema current) {
        return ReleasedSchemas.before(current).orElseThrow();
    }
}
