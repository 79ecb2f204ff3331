package io.takt.streams.planner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.takt.schemas.avro.PlannerInput;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Terms;
import io.takt.schemas.internal.Status;
import io.takt.streams.planner.rules.Capacity;
import io.takt.streams.planner.rules.Moment;
import io.takt.streams.planner.rules.Policy;
import io.takt.streams.planner.rules.internal.Effect;
import io.takt.streams.planner.rules.internal.InternalCodec;
import io.takt.streams.planner.rules.internal.PlanningRules;
import io.takt.streams.planner.rules.internal.ShopState;
import io.takt.streams.planner.rules.internal.Stamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.avro.Schema;
import org.apache.avro.SchemaCompatibility;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * State that release 0.1 wrote must stay readable. If one of its schemas changes, teach {@link InternalCodec} the old
 * one by its fingerprint; never rewrite these fixtures.
 */
class StoredStateTest {
    private static final Path FIXTURES = Path.of("src/test/resources/fixtures/planner-state-1");

    /** The stores hold a calendar, a running job, two waiting ones, a finished one and an expired machine's revision. */
    @Test
    void plansFromSavedStores(@TempDir Path stateDir) throws IOException {
        try (Rig rig = new Rig(stateDir, Map.of())) {
            for (String line : Files.readAllLines(FIXTURES.resolve("stores.txt"))) {
                String[] fields = line.split(" ", -1);
                rig.driver
                        .<String, byte[]>getKeyValueStore(fields[0])
                        .put(fields[1].replace('/', '\0'), HexFormat.of().parseHex(fields[2]));
            }
            ShardStores stores = rig.stores();
            Instant now = Instant.parse("2031-03-03T08:02:00Z");
            List<ShopState> machines = new ArrayList<>();
            stores.restore(new Moment(now, 0), machines::add);
            ShopState machine = machines.get(0);
            PlanningRules rules = new PlanningRules(Policy.of(rig.cluster.settings()), () -> Capacity.FULL);
            Plan plan = plan(rules.onTick(machine, new Moment(now, 1000), 1));

            assertThat(plan.revision()).isEqualTo(3);
            assertThat(plan.jobs())
                    .extracting(Plan.Entry::job, entry -> entry.end().toString(), Plan.Entry::pinned)
                    .containsExactly(
                            tuple("running", "2031-03-03T08:11:00Z", true),
                            tuple("unplanned", "2031-03-03T08:36:00Z", false),
                            tuple("planned", "2031-03-03T08:46:00Z", false));
            assertThat(stores.expiredRevision()).isEqualTo(1);

            Terms terms = Terms.tardiness(Duration.ofMinutes(5), now, 1);
            Function<Event, Status> send = event -> rules
                    .onEvent(
                            machine,
                            event,
                            Stamp.of(null, now.toEpochMilli(), 0, 0),
                            job -> stores.history("press", job, now.toEpochMilli()),
                            new Moment(now, 1000))
                    .stream()
                    .flatMap(effect ->
                            effect instanceof Effect.Verdict verdict ? Stream.of(verdict.status()) : Stream.empty())
                    .findAny()
                    .orElseThrow();
            assertThat(send.apply(new Event.Submit("press", "finished", terms, null)))
                    .isEqualTo(Status.REJECTED);
            assertThat(send.apply(new Event.Reopen("press", "finished", terms, null)))
                    .isEqualTo(Status.APPLIED);
            assertThat(send.apply(new Event.Start("press", "planned", null))).isEqualTo(Status.APPLIED);
            assertThat(plan(rules.onTick(machine, new Moment(now, 2000), 1)).jobs())
                    .extracting(Plan.Entry::job, Plan.Entry::pinned)
                    .containsExactlyInAnyOrder(
                            tuple("planned", true), tuple("unplanned", false), tuple("finished", false));
        }
    }

    @Test
    void readsASavedRecordOfTheInbox() throws IOException {
        byte[] bytes = HexFormat.of()
                .parseHex(Files.readString(FIXTURES.resolve("inbox.txt")).strip());
        PlannerInput input = new InternalCodec<>(PlannerInput.class).decode(bytes);
        assertThat(Inbox.read("press", input.getEvent())).isEqualTo(new Event.Finish("press", "finished", null));
    }

    @Test
    void schemasCanReadWhatTheSavedOnesWrote() throws IOException {
        for (Schema current :
                List.of(StoredJob.getClassSchema(), StoredMachine.getClassSchema(), PlannerInput.getClassSchema())) {
            Schema saved = new Schema.Parser()
                    .parse(FIXTURES.resolve(current.getName() + ".avsc").toFile());
            assertThat(SchemaCompatibility.checkReaderWriterCompatibility(current, saved)
                            .getResult()
                            .getIncompatibilities())
                    .isEmpty();
        }
    }

    private static Plan plan(List<Effect> effects) {
        return ((Effect.Publish) effects.get(0)).plan();
    }
}
