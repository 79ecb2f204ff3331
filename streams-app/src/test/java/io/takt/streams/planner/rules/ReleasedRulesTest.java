package io.takt.streams.planner.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.takt.schemas.Settings;
import io.takt.schemas.avro.StoredJob;
import io.takt.schemas.avro.StoredMachine;
import io.takt.schemas.events.Event;
import io.takt.schemas.events.Plan;
import io.takt.schemas.events.Terms;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A program that keeps the stores itself, as one written for release 0.1 does. */
class ReleasedRulesTest {
    private static final Instant NOW = Instant.parse("2031-03-03T08:00:00Z");
    private static final Terms TERMS = Terms.tardiness(Duration.ofMinutes(10), NOW, 1);

    private final Rules rules = new Rules(Policy.of(Settings.of(Map.of())), Capacity.FULL);
    private final Map<String, StoredJob> jobs = new HashMap<>();
    private final Map<String, Trace> traces = new HashMap<>();
    private final List<String> refusals = new ArrayList<>();
    private Machine machine = new Machine("press", 0, NOW);
    private StoredMachine stored;

    @Test
    void plansRefusesAndRestoresAsBefore() {
        send(new Event.Submit("press", "first", TERMS, null));
        send(new Event.Submit("press", "waiting", TERMS, null));
        send(new Event.Start("press", "first", NOW.minusSeconds(600)));
        machine = Snapshots.restore("press", stored, List.copyOf(jobs.values()), new Moment(NOW, 0));
        send(new Event.Start("press", "early", NOW.minusSeconds(60)));
        send(new Event.Submit("press", "early", TERMS, null));
        send(new Event.Submit("press", "first", TERMS, null));

        Output published = rules.onTick(machine, new Moment(NOW, 1000), 1).get(0);
        assertThat(((Output.Publish) published).plan().jobs())
                .extracting(Plan.Entry::job, Plan.Entry::start, Plan.Entry::pinned)
                .containsExactly(
                        tuple("early", NOW.minusSeconds(60), true), tuple("waiting", NOW.plusSeconds(540), false));
        assertThat(refusals).hasSize(2);
        assertThat(refusals.get(1)).contains("first is already finished");
    }

    private void send(Event event) {
        for (Output output :
                rules.onEvent(machine, event, job -> traces.getOrDefault(job, Trace.NONE), new Moment(NOW, 0))) {
            if (output instanceof Output.SaveJob save) {
                jobs.put(save.job(), save.state());
            } else if (output instanceof Output.CloseJob close) {
                jobs.remove(close.job());
                traces.put(close.job(), Trace.CLOSED);
            } else if (output instanceof Output.NoteStart note) {
                traces.put(note.job(), new Trace.Started(note.at()));
            } else if (output instanceof Output.SaveMachine save) {
                stored = save.state();
            } else if (output instanceof Output.Refuse refuse) {
                refusals.add(refuse.reason());
            }
        }
    }
}
