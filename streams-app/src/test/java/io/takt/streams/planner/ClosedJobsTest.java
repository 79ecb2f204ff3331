package io.takt.streams.planner;

import static org.assertj.core.api.Assertions.assertThat;

import io.takt.streams.planner.rules.internal.History;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClosedJobsTest {
    private static final Duration RETENTION = Duration.ofMinutes(2);

    @Test
    void findsEveryIdUntilItExpiresThroughSweepsAndRestarts(@TempDir Path stateDir) {
        try (Rig rig = new Rig(stateDir, Map.of())) {
            KeyValueStore<String, byte[]> store = rig.driver.getKeyValueStore(ShardStores.CLOSED);
            ClosedJobs closed = new ClosedJobs(store, RETENTION);
            Map<String, Instant> written = new HashMap<>();
            Random random = new Random(1);
            for (int step = 0; step < 24; step++) {
                Instant now = Rig.START.plusSeconds(10L * step);
                for (int job = 0; job < (step % 3 == 0 ? 2500 : 50); job++) {
                    String key = "job-" + random.nextInt(1_000_000);
                    closed.put(key, History.closed(now.toEpochMilli()), now);
                    written.put(key, now);
                }
                closed = step == 10 ? new ClosedJobs(store, RETENTION) : closed;
                closed.sweep(now);
                for (Map.Entry<String, Instant> job : written.entrySet()) {
                    boolean found =
                            !closed.get(job.getKey(), now.toEpochMilli()).equals(History.NONE);
                    assertThat(found).isEqualTo(job.getValue().plus(RETENTION).isAfter(now));
                }
            }
        }
    }

    @Test
    void theFilterAdmitsAllThatWasAddedAndFewOthers() {
        KeyFilter filter = new KeyFilter();
        IntStream.range(0, 500_000).forEach(job -> filter.add("press\0" + job));

        assertThat(IntStream.range(0, 500_000).allMatch(job -> filter.mayHold("press\0" + job)))
                .isTrue();
        assertThat(IntStream.range(500_000, 600_000)
                        .filter(job -> filter.mayHold("press\0" + job))
                        .count())
                .isLessThan(2500);
    }
}
