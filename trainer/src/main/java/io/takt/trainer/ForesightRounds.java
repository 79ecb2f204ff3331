package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.core.foresight.internal.ForesightHead;
import io.takt.core.foresight.internal.ForesightTraining;
import io.takt.core.foresight.internal.OwnForesight;
import io.takt.core.replay.internal.ShopHistory;
import io.takt.schemas.Cluster;
import io.takt.schemas.Failures;
import io.takt.schemas.Settings;
import io.takt.schemas.Topic;
import io.takt.schemas.avro.internal.HistoryExample;
import io.takt.schemas.internal.JobLog;
import io.takt.umsnn.Device;
import io.takt.umsnn.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.errors.SerializationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tunes the serving model's foresight on the earlier half of the recorded history, and has the later half judge it. A
 * round takes a minute or so and keeps no checkpoint: one that is cut short is done again.
 */
final class ForesightRounds implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ForesightRounds.class);
    private static final int MOST_RECORDS = 20_000;
    private static final int MOST_JOBS_OF_A_SHOP = 40 * OwnForesight.STRETCH;
    private static final int MOST_JOBS = 200_000;
    private static final int MOST_STRETCHES = 120;
    private static final int STRETCHES_IN_A_STEP = 8;

    /** @param endMs when its last job came */
    private record Stretch(long endMs, ShopHistory history) {}

    /** @param steps of training */
    record Plan(int minJobs, int steps, int seed) {
        static Plan of(Settings settings) {
            return new Plan(
                    settings.integer("trainer.history.min.jobs", 8000, 1, Integer.MAX_VALUE),
                    settings.integer("trainer.history.steps", 60, 1, 10_000),
                    TrainingPlan.seed(settings));
        }
    }

    private final Cluster cluster;
    private final Plan plan;
    private final ExampleFeed feed;

    ForesightRounds(Cluster cluster, Plan plan, Path folder) {
        this.cluster = cluster;
        this.plan = plan;
        feed = new ExampleFeed(
                cluster,
                Topic.HISTORIES,
                record -> piece(record)
                        .map(piece -> piece.getNews().getJobs().size())
                        .orElse(0),
                folder);
    }

    boolean isDue() {
        return feed.hasNews(plan.minJobs);
    }

    /**
     * Returns whether it has promoted a model.
     *
     * @throws CancellationException if the monitor stops it
     */
    boolean run(Releases releases, Device device, Training.Monitor monitor) {
        List<ShopHistory> stretches = stretches();
        int earlier = stretches.size() / 2;
        boolean promoted = false;
        if (earlier < Gate.LEAST_TRIALS) {
            LOG.info(
                    "The history holds {} stretches of {} jobs, and {} are needed; waiting for more",
                    stretches.size(),
                    OwnForesight.STRETCH,
                    2 * Gate.LEAST_TRIALS);
        } else {
            int version = releases.publish(tuned(releases.serving(), stretches.subList(0, earlier), monitor));
            Verdict verdict =
                    releases.challenge(version, List.of(), stretches.subList(earlier, stretches.size()), device);
            LOG.info("Model version {} is {}: {}", version, verdict.wins() ? "promoted" : "not promoted", verdict);
            promoted = verdict.wins();
        }
        feed.markAsUsed();
        return promoted;
    }

    private Model tuned(Model serving, List<ShopHistory> histories, Training.Monitor monitor) {
        ForesightHead head = ForesightTraining.ofMainWeights(new ForesightHead(serving.foresight()), plan.seed)
                .run(
                        plan.steps,
                        random -> random.ints(STRETCHES_IN_A_STEP, 0, histories.size())
                                .mapToObj(histories::get)
                                .toList(),
                        done -> {
                            monitor.progress(1, done, plan.steps);
                            if (monitor.stopped()) {
                                throw new CancellationException();
                            }
                        });
        String data = "a history of " + histories.size() * OwnForesight.STRETCH + " jobs; tuned from version "
                + serving.version();
        return serving.withForesight(head.weights()).withRecord(data, serving.scores());
    }

    /** Of all shops, the earliest first. */
    private List<ShopHistory> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        logs().forEach((shop, log) -> {
            for (int end = log.size(); end >= OwnForesight.STRETCH; end -= OwnForesight.STRETCH) {
                try {
                    stretches.add(new Stretch(log.submittedMs(end - 1), log.history(end - OwnForesight.STRETCH, end)));
                } catch (InvalidInputException | IndexOutOfBoundsException e) {
                    LOG.warn("Skipped a stretch of the history of {}: {}", shop, Failures.describe(e));
                }
            }
        });
        return stretches.stream()
                .sorted(Comparator.comparingLong(Stretch::endMs))
                .skip(Math.max(0, stretches.size() - MOST_STRETCHES))
                .map(Stretch::history)
                .toList();
    }

    /** Where memory runs short, the shops that have been silent the longest are left out. */
    private Map<String, JobLog> logs() {
        Map<String, JobLog> logs = new LinkedHashMap<>();
        AtomicLong jobs = new AtomicLong();
        feed.readLatest(
                MOST_RECORDS,
                record -> piece(record).ifPresent(piece -> {
                    JobLog known = logs.remove(piece.getMachine().toString());
                    jobs.addAndGet(known == null ? 0 : -known.size());
                    JobLog log = known == null ? new JobLog(piece) : known;
                    log.add(piece);
                    log.keepLatest(MOST_JOBS_OF_A_SHOP);
                    logs.put(piece.getMachine().toString(), log);
                    jobs.addAndGet(log.size());
                    for (Iterator<JobLog> oldest = logs.values().iterator(); jobs.get() > MOST_JOBS; oldest.remove()) {
                        jobs.addAndGet(-oldest.next().size());
                    }
                }));
        return logs;
    }

    private Optional<HistoryExample> piece(ConsumerRecord<String, byte[]> record) {
        try {
            return Optional.ofNullable(record.value()).map(value -> cluster.decode(HistoryExample.class, record));
        } catch (SerializationException e) {
            LOG.warn("Skipped offset {} of {}: {}", record.offset(), record.topic(), e.getMessage());
            return Optional.empty();
        }
    }

    /** Makes a call that is waiting for Kafka throw. Safe from any thread. */
    void wakeUp() {
        feed.wakeUp();
    }

    @Override
    public void close() {
        feed.close();
    }
}
