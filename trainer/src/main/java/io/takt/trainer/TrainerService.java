package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Cluster;
import io.takt.schemas.Service;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.internal.Deadlines;
import io.takt.schemas.internal.TopicSchemas;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import io.takt.umsnn.Pipeline;
import io.takt.umsnn.Preset;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Trains in rounds. When enough new examples have come, a round copies the latest to the state folder, trains on them,
 * publishes the result, and promotes it if it beats the serving model. A round that was cut short is resumed.
 * Between these come the {@link ForesightRounds}.
 */
public final class TrainerService implements Service {
    private static final Logger LOG = LoggerFactory.getLogger(TrainerService.class);
    private static final Duration PAUSE = Duration.ofSeconds(1);
    private static final Duration CLOSE_WAIT = Duration.ofSeconds(20);

    /** Copying the examples, scoring a model and loading one report no progress. */
    private static final Duration LONGEST_STEP = Duration.ofMinutes(15);

    private final Cluster cluster;
    private final Device device;
    private final Clock clock;
    private final Optional<Preset> newNetwork;
    private final Optional<String> onlySource;
    private final ForesightRounds.Plan foresightPlan;
    private final int minExamples;
    private final int maxExamples;
    private final Path examplesFile;
    private final Path checkpointFile;
    private final Path folder;

    /** Holds the version that the round has published. Its promotion changes the model that the round started from. */
    private final Path versionFile;

    private final Deadlines deadlines = new Deadlines();

    private final CountDownLatch closing = new CountDownLatch(1);
    private final AtomicLong steps = new AtomicLong();
    private final AtomicLong rounds = new AtomicLong();
    private final AtomicLong promotions = new AtomicLong();
    private @Nullable Thread thread;
    private @Nullable ExampleFeed feed;
    private @Nullable ForesightRounds foresight;
    private volatile @Nullable Throwable failure;

    public TrainerService(Cluster cluster, Device device, Clock clock) {
        this.cluster = cluster;
        this.device = device;
        this.clock = clock;
        Settings settings = cluster.settings();
        newNetwork = settings.text("trainer.preset").map(Preset::named);
        onlySource = settings.text("trainer.source");
        foresightPlan = ForesightRounds.Plan.of(settings);
        minExamples = settings.integer("trainer.min.examples", 500, 1, Integer.MAX_VALUE);
        maxExamples = settings.integer("trainer.max.examples", 20_000, 1, Integer.MAX_VALUE);
        Path standard = Path.of(System.getProperty("java.io.tmpdir"), "takt-trainer");
        folder = Path.of(settings.text("trainer.state.dir", standard.toString()));
        examplesFile = folder.resolve(cluster.name("round.avro"));
        checkpointFile = folder.resolve(cluster.name("round.checkpoint"));
        versionFile = folder.resolve(cluster.name("round.version"));
        // A bad setting should stop the start, and not the first round hours later.
        TrainingPlan.of(settings, Preset.COMPACT, true);
    }

    @Override
    public synchronized void start() {
        Pipeline.load(Model.bundled(), device).close();
        cluster.ensureTopics(Topic.EXAMPLES, Topic.MODELS);
        TopicSchemas.resolve(cluster, Topic.MODELS);
        ExampleFeed examples = new ExampleFeed(cluster, Topic.EXAMPLES, record -> 1, folder);
        ForesightRounds histories = TopicSchemas.isUsable(
                        cluster, Topic.HISTORIES, why -> LOG.warn("Foresight is not tuned, because {}", why))
                ? new ForesightRounds(cluster, foresightPlan, folder)
                : null;
        feed = examples;
        foresight = histories;
        thread = new Thread(() -> serve(examples, histories), "takt-trainer");
        thread.setDaemon(true);
        thread.start();
    }

    private void serve(ExampleFeed examples, @Nullable ForesightRounds histories) {
        try (examples;
                histories) {
            do {
                try {
                    deadlines.step(PAUSE);
                    if (!Files.exists(examplesFile) && examples.hasNews(minExamples)) {
                        deadlines.step(LONGEST_STEP);
                        WholeFile.delete(versionFile);
                        WholeFile.delete(checkpointFile);
                        examples.copyLatest(
                                maxExamples,
                                example ->
                                        onlySource.map(example.source()::equals).orElse(true),
                                examplesFile);
                    }
                    if (Files.exists(examplesFile)) {
                        deadlines.step(LONGEST_STEP);
                        examples.markAsUsed();
                        round();
                    }
                    if (histories != null && !Files.exists(examplesFile) && histories.isDue()) {
                        round(histories);
                    }
                } catch (KafkaException e) {
                    if (!closed()) {
                        LOG.warn("Kafka failed, and the trainer will try again: {}", e.getMessage());
                    }
                }
            } while (!closing.await(PAUSE.toMillis(), TimeUnit.MILLISECONDS));
        } catch (RuntimeException | InterruptedException e) {
            failure = closed() ? null : e;
        }
    }

    private void round() {
        try (Releases releases = new Releases(cluster, clock)) {
            Corpus corpus = Corpus.survey(List.of(examplesFile));
            if (!corpus.canTrain()) {
                LOG.info("Too few examples to both train and validate; waiting for more");
            } else if (Files.exists(versionFile)) {
                challenge(publishedVersion(), corpus, releases);
            } else if (!train(corpus, releases)) {
                return;
            }
            WholeFile.delete(examplesFile);
            rounds.incrementAndGet();
        } catch (InvalidInputException e) {
            // The serving model or the settings changed under the round, or its files are damaged.
            LOG.warn("Starting the round afresh: {}", e.getMessage());
            WholeFile.delete(versionFile);
            WholeFile.delete(Files.exists(checkpointFile) ? checkpointFile : examplesFile);
        }
    }

    private void round(ForesightRounds histories) {
        deadlines.step(LONGEST_STEP);
        try (Releases releases = new Releases(cluster, clock)) {
            promotions.addAndGet(histories.run(releases, device, new Log()) ? 1 : 0);
            rounds.incrementAndGet();
        } catch (InvalidInputException e) {
            // The serving model changed under the round.
            LOG.warn("Starting the round afresh: {}", e.getMessage());
        }
    }

    /** False if the service closed first. */
    private boolean train(Corpus corpus, Releases releases) {
        Settings settings = cluster.settings();
        Model serving = releases.serving();
        Model start = newNetwork
                .map(preset ->
                        Model.untrained(preset, TrainingPlan.seed(settings)).withForesight(serving.foresight()))
                .orElse(serving);
        TrainingPlan plan = TrainingPlan.of(settings, start.preset(), newNetwork.isEmpty());
        Optional<Model> trained = new Training(corpus, plan, device, checkpointFile, new Log()).run(start);
        if (trained.isEmpty()) {
            return false;
        }
        if (trained.get().hasWeightsOf(start)) {
            LOG.info("Training found no better weights, so nothing is published");
            return true;
        }
        int version = releases.publish(trained.get());
        WholeFile.write(versionFile, out -> out.write(String.valueOf(version).getBytes(StandardCharsets.UTF_8)));
        challenge(version, corpus, releases);
        return true;
    }

    private void challenge(int version, Corpus corpus, Releases releases) {
        if (releases.catalog().lineage().contains(version)) {
            LOG.info("Model version {} is promoted already", version);
            return;
        }
        deadlines.step(LONGEST_STEP);
        Verdict verdict = releases.challenge(version, corpus.heldOut(), device);
        promotions.addAndGet(verdict.wins() ? 1 : 0);
        LOG.info("Model version {} is {}: {}", version, verdict.wins() ? "promoted" : "not promoted", verdict);
    }

    private int publishedVersion() {
        try {
            return Integer.parseInt(Files.readString(versionFile).strip());
        } catch (IOException | NumberFormatException e) {
            throw new InvalidInputException(versionFile + " does not hold a version", e);
        }
    }

    private boolean closed() {
        return closing.getCount() == 0;
    }

    @Override
    public Map<String, Long> waits() {
        return deadlines.passed();
    }

    @Override
    public Set<String> inputs() {
        return Set.of(cluster.topic(Topic.EXAMPLES));
    }

    @Override
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public Map<String, Number> counters() {
        return Map.of(
                "takt.trainer.steps", steps.get(),
                "takt.trainer.rounds", rounds.get(),
                "takt.trainer.promotions", promotions.get());
    }

    @Override
    public synchronized void close() {
        closing.countDown();
        if (thread != null && feed != null && thread.isAlive()) {
            feed.wakeUp();
            Optional.ofNullable(foresight).ifPresent(ForesightRounds::wakeUp);
            try {
                thread.join(CLOSE_WAIT.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private final class Log implements Training.Monitor {
        @Override
        public void report(String line) {
            LOG.info("{}", line);
        }

        @Override
        public void progress(int epoch, int batch, int batches) {
            steps.incrementAndGet();
            deadlines.step(LONGEST_STEP);
        }

        @Override
        public boolean stopped() {
            return closed();
        }
    }
}
