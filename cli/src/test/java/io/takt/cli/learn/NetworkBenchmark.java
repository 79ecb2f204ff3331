package io.takt.cli.learn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.takt.cli.embedded.SharedCluster;
import io.takt.core.Instance;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.core.internal.BatchSolver;
import io.takt.schemas.Cluster;
import io.takt.streams.models.ModelFollower;
import io.takt.trainer.Releases;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Pipeline;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Prints the figures of the model card. Its name keeps it out of a normal build. */
class NetworkBenchmark {
    private static final SolveOptions UNHURRIED = SolveOptions.within(Duration.ofMinutes(1));
    private static final int STEPS = 20;
    private static final int RELOADS = 50;
    private static final int SOLVES_PER_RELOAD = 40;

    @Test
    void speed() {
        try (Pipeline pipeline = Pipeline.bundled()) {
            pipeline.warmUp();
            for (int jobs : new int[] {1000, 10_000, 20_000}) {
                List<Long> passes = new ArrayList<>();
                List<Long> steps = new ArrayList<>();
                for (PaperCase paperCase : PaperCase.all()) {
                    Instance instance = paperCase.generate(jobs, 1);
                    var greedy = pipeline.greedy().solve(instance, UNHURRIED);
                    assertThat(greedy.stages().get(0).name()).isEqualTo("network");
                    passes.add(greedy.elapsed().toNanos());
                    steps.add(stepNanos(pipeline, instance));
                }
                System.out.printf("%d jobs: greedy %s; online step %s%n", jobs, summary(passes), summary(steps));
            }
        }
    }

    @Test
    void batches() {
        List<Instance> machines = IntStream.range(0, 200)
                .mapToObj(index -> PaperCase.of(1 + index % PaperCase.COUNT).generate(50, index))
                .toList();
        try (Pipeline pipeline = Pipeline.bundled()) {
            BatchSolver auto = (BatchSolver) pipeline.auto();
            Map<String, Runnable> ways = new LinkedHashMap<>();
            ways.put("one by one", () -> machines.forEach(each -> auto.readTogether(List.of(each), UNHURRIED)));
            ways.put("batched, one core", () -> auto.readTogether(machines, UNHURRIED.withThreads(1)));
            ways.put(
                    "batched",
                    () -> assertThat(auto.readTogether(machines, UNHURRIED)).doesNotContain(auto));
            Map<String, List<Long>> nanos = new LinkedHashMap<>();
            for (int round = -STEPS / 2; round < STEPS; round++) {
                for (Map.Entry<String, Runnable> way : ways.entrySet()) {
                    long began = System.nanoTime();
                    way.getValue().run();
                    if (round >= 0) {
                        nanos.computeIfAbsent(way.getKey(), name -> new ArrayList<>())
                                .add(System.nanoTime() - began);
                    }
                }
            }
            nanos.forEach((way, times) -> System.out.printf("200 machines of 50 jobs, %s: %s%n", way, summary(times)));
        }
    }

    /** After its first answer, a solve polls its stop once for each step. */
    private static long stepNanos(Pipeline pipeline, Instance instance) {
        AtomicBoolean answered = new AtomicBoolean();
        List<Long> polls = new ArrayList<>();
        SolveOptions options = UNHURRIED
                .withListener(solution -> answered.set(true))
                .withStop(() -> answered.get() && polls.add(System.nanoTime()) && polls.size() > STEPS);
        pipeline.online().solve(instance, options);
        return (polls.get(STEPS) - polls.get(0)) / STEPS;
    }

    private static String summary(List<Long> nanos) {
        List<Long> sorted = nanos.stream().sorted().toList();
        return String.format(
                "median %.1f ms, worst %.1f ms",
                sorted.get(sorted.size() / 2) / 1e6, sorted.get(sorted.size() - 1) / 1e6);
    }

    /** The broker runs in this process too, and counts. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void memory() throws IOException {
        try (Cluster cluster = Cluster.of(SharedCluster.settings().with("kafka.consumer.fetch.max.wait.ms", "20"));
                Releases releases = new Releases(cluster, Clock.systemUTC());
                ModelFollower models = new ModelFollower(cluster, Device.CPU)) {
            models.start();
            for (int reload = 1; reload <= RELOADS; reload++) {
                int version = releases.publish(Model.bundled().withRecord("copy " + reload, Map.of()));
                releases.force(version);
                IntStream.range(reload * SOLVES_PER_RELOAD, (reload + 1) * SOLVES_PER_RELOAD)
                        .forEach(solve -> models.withPipeline(pipeline -> solve(pipeline, solve)));
                await().atMost(UNHURRIED.timeLimit())
                        .until(() -> models.version().equals(String.valueOf(version)));
                if (reload % 5 == 0) {
                    System.out.printf("%d reloads, %d solves: %s%n", reload, reload * SOLVES_PER_RELOAD, resident());
                }
            }
        }
    }

    private static double solve(Pipeline pipeline, int number) {
        Instance instance = PaperCase.of(1 + number % PaperCase.COUNT).generate(50 + number * 37 % 951, number);
        return List.of(pipeline.greedy(), pipeline.sampling(), pipeline.online(), pipeline.auto())
                .get(number % 4)
                .solve(instance, UNHURRIED.withWorkLimit(number % 4 == 3 ? 40_000_000 : 15_000_000))
                .cost();
    }

    private static String resident() throws IOException {
        return Files.readAllLines(Path.of("/proc/self/status")).stream()
                .filter(line -> line.startsWith("VmRSS"))
                .findFirst()
                .orElseThrow();
    }
}
