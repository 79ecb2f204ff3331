package io.takt.trainer;

import io.takt.core.InvalidInputException;
import io.takt.core.Schedule;
import io.takt.umsnn.Device;
import io.takt.umsnn.Learner;
import io.takt.umsnn.Model;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;

/** One training run, as in section 6.4 of the paper: epochs of Adam until the validation gap stops falling. */
public final class Training {
    /** Watches a run, on the thread that trains. */
    public interface Monitor {
        /** A line worth keeping, about once an epoch. */
        void report(String line);

        /** Where the run is, after each batch. */
        default void progress(int epoch, int batch, int batches) {}

        /** Asked after each batch. A run that is stopped leaves a checkpoint. */
        default boolean stopped() {
            return false;
        }
    }

    private static final Duration CHECKPOINT_INTERVAL = Duration.ofSeconds(20);

    /** Adam knows nothing of the gradient's spread at first, so the rate rises over this many steps. */
    private static final double WARM_UP_STEPS = 50;

    private final Corpus corpus;
    private final TrainingPlan plan;
    private final Device device;
    private final Path checkpointFile;
    private final Monitor monitor;

    private long run;
    private int epoch = 1;
    private int batches;
    private int staleEpochs;

    /** A run resumes from {@code checkpointFile} if that exists. */
    public Training(Corpus corpus, TrainingPlan plan, Device device, Path checkpointFile, Monitor monitor) {
        if (!corpus.canTrain()) {
            throw new InvalidInputException("there are " + corpus.size() + " examples to train on and "
                    + corpus.validation().size() + " to validate on; label a hundred instances or more");
        }
        this.corpus = corpus;
        this.plan = plan;
        this.device = device;
        this.checkpointFile = checkpointFile;
        this.monitor = monitor;
    }

    /** Trains, and leaves the result in a file in place of the checkpoint. False if it was stopped first. */
    public boolean runToFile(Model start, Path file) {
        Optional<Model> trained = run(start);
        trained.ifPresent(model -> {
            WholeFile.write(file, out -> out.write(model.toBytes()));
            WholeFile.delete(checkpointFile);
        });
        return trained.isPresent();
    }

    /** The model with the lowest validation gap, which may be the first weights; empty if the run was stopped. */
    Optional<Model> run(Model start) {
        // Foresight takes no part, and the checkpoints of release 0.1 knew none.
        run = 31 * corpus.fingerprint()
                + Objects.hash(
                        plan.toString(), Arrays.hashCode(start.withForesight().toBytes()));
        Optional<Checkpoint> saved = savedRun();
        Model best = saved.map(Checkpoint::best).orElseGet(() -> scored(start, start.data()));
        monitor.report(
                saved.isPresent()
                        ? "Resuming epoch " + epoch + " after batch " + batches
                        : format("%s; validation gap %.3f%% at the start", corpus.describe(), Scores.overall(best)));
        String data = corpus.describe() + (start.data().isEmpty() ? "" : "; tuned from version " + start.version());
        try (Learner learner = new Learner(saved.map(Checkpoint::current).orElse(start), device)) {
            saved.ifPresent(checkpoint -> learner.restore(checkpoint.moments(), checkpoint.steps()));
            save(learner, best);
            while (epoch <= plan.epochs() && staleEpochs < plan.patience()) {
                Tally tally = new Tally();
                if (!finishEpoch(learner, best, tally)) {
                    return Optional.empty();
                }
                Model latest = scored(learner.model(), data);
                boolean better = Scores.overall(latest) < Scores.overall(best);
                monitor.report(format(
                        "Epoch %d: %s, validation gap %.3f%%%s",
                        epoch, tally, Scores.overall(latest), better ? " (best)" : ""));
                best = better ? latest : best;
                staleEpochs = better ? 0 : staleEpochs + 1;
                epoch++;
                batches = 0;
                save(learner, best);
            }
        }
        return Optional.of(best.withForesight(start.foresight()));
    }

    private Optional<Checkpoint> savedRun() {
        if (!Files.exists(checkpointFile)) {
            return Optional.empty();
        }
        Checkpoint saved = Checkpoint.read(checkpointFile);
        if (saved.run() != run) {
            throw new InvalidInputException(checkpointFile + " is of a run with other examples, options or first"
                    + " weights; repeat that run's command, or delete the file to train afresh");
        }
        epoch = saved.epoch();
        batches = saved.batches();
        staleEpochs = saved.staleEpochs();
        return Optional.of(saved);
    }

    private boolean finishEpoch(Learner learner, Model best, Tally tally) {
        int total = (corpus.size() + plan.batch() - 1) / plan.batch();
        double rate = plan.rate() * Math.pow(plan.decay(), epoch - 1);
        long savedAt = System.nanoTime();
        try (Corpus.Epoch examples = corpus.epoch(31L * plan.seed() + epoch)) {
            for (int done = 0; done < batches; done++) {
                examples.next(plan.batch());
            }
            while (batches < total) {
                List<Schedule> batch = examples.next(plan.batch());
                tally.add(learner.learn(batch, rate * Math.min(1, (learner.steps() + 1) / WARM_UP_STEPS)));
                monitor.progress(epoch, ++batches, total);
                if (monitor.stopped()) {
                    save(learner, best);
                    return false;
                }
                if (System.nanoTime() - savedAt > CHECKPOINT_INTERVAL.toNanos()) {
                    save(learner, best);
                    savedAt = System.nanoTime();
                }
            }
        }
        return true;
    }

    private Model scored(Model model, String data) {
        return model.withRecord(data, Scores.of(model, device, corpus.validation()));
    }

    private void save(Learner learner, Model best) {
        new Checkpoint(run, epoch, batches, staleEpochs, learner.steps(), learner.model(), best, learner.moments())
                .write(checkpointFile);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** An epoch's losses. */
    private static final class Tally {
        private double sum;
        private int taken;
        private int skipped;

        void add(double loss) {
            if (Double.isNaN(loss)) {
                skipped++;
            } else {
                sum += loss;
                taken++;
            }
        }

        @Override
        public String toString() {
            return format("cross-entropy %.3f", sum / Math.max(1, taken))
                    + (skipped == 0 ? "" : ", " + skipped + " steps skipped as not finite");
        }
    }
}
