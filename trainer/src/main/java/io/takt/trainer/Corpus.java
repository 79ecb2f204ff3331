package io.takt.trainer;

import io.takt.core.Schedule;
import io.takt.schemas.examples.Example;
import io.takt.schemas.examples.ExampleReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** Files of examples, split into those to train on, to validate on and to hold out. Only a bounded number of jobs is ever in memory. */
public final class Corpus {
    /** It depends on the family alone, so no later round uses an example for anything else. */
    private enum Use {
        TRAINING,
        /** Picks the best epoch. */
        VALIDATION,
        /** Judges the result. */
        HELD_OUT
    }

    // Of every 16 families, one is for validation and two are held out.
    private static final int LOTS = 16;
    private static final int LOTS_HELD_OUT = 2;

    private static final int MAX_JOBS_FOR_A_USE = 250_000;
    private static final int SHUFFLED_JOBS = 100_000;

    private final List<Path> paths;
    private final int[] counts;
    private final List<Example> validation = new ArrayList<>();
    private final List<Example> heldOut = new ArrayList<>();
    private final Map<Use, Long> jobs = new EnumMap<>(Use.class);
    private final Map<String, Integer> sources = new TreeMap<>();

    private long fingerprint;
    private int proven;

    private Corpus(List<Path> paths) {
        this.paths = List.copyOf(paths);
        counts = new int[paths.size()];
    }

    /** Reads through the files or folders once. */
    public static Corpus survey(List<Path> paths) {
        Corpus corpus = new Corpus(paths);
        for (int file = 0; file < paths.size(); file++) {
            try (ExampleReader reader = ExampleReader.open(paths.get(file))) {
                for (Optional<Example> next = reader.next(); next.isPresent(); next = reader.next()) {
                    corpus.count(file, next.get());
                }
            }
        }
        return corpus;
    }

    private void count(int file, Example example) {
        int size = example.instance().size();
        fingerprint = 31 * fingerprint + Double.hashCode(example.schedule().cost());
        if (size < 2) {
            return;
        }
        Use use = use(example);
        if (use == Use.TRAINING) {
            counts[file]++;
            proven += example.optimal() ? 1 : 0;
            sources.merge(example.source().startsWith("case-") ? "standard cases" : example.source(), 1, Integer::sum);
        } else if (jobs.getOrDefault(use, 0L) < MAX_JOBS_FOR_A_USE) {
            (use == Use.VALIDATION ? validation : heldOut).add(example);
        }
        jobs.merge(use, (long) size, Long::sum);
    }

    private static boolean trainsOn(Example example) {
        return example.instance().size() > 1 && use(example) == Use.TRAINING;
    }

    private static Use use(Example example) {
        CRC32C hash = new CRC32C();
        hash.update(example.family().getBytes(StandardCharsets.UTF_8));
        // A checksum's low bits alone follow the digits of a counter too regularly.
        int lot = new SplittableRandom(hash.getValue()).nextInt(LOTS);
        if (lot == 0) {
            return Use.VALIDATION;
        }
        return lot <= LOTS_HELD_OUT ? Use.HELD_OUT : Use.TRAINING;
    }

    /** How many examples an epoch holds. */
    public int size() {
        return sources.values().stream().mapToInt(Integer::intValue).sum();
    }

    /** Examples that no training sees, not even to pick an epoch. */
    public List<Example> heldOut() {
        return List.copyOf(heldOut);
    }

    List<Example> validation() {
        return List.copyOf(validation);
    }

    boolean canTrain() {
        return size() > 0 && !validation.isEmpty();
    }

    long fingerprint() {
        return fingerprint;
    }

    String describe() {
        List<String> parts = sources.entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .limit(4)
                .map(source -> source.getValue() + " " + source.getKey())
                .toList();
        return String.format(
                Locale.ROOT,
                "%d examples of %d jobs (%s), %d proven optimal",
                size(),
                jobs.getOrDefault(Use.TRAINING, 0L),
                String.join(", ", parts),
                proven);
    }

    /** The training examples, in an order that the seed alone decides. */
    Epoch epoch(long seed) {
        return new Epoch(seed);
    }

    /** Draws from all files at once, through a pool that shuffles them. */
    final class Epoch implements AutoCloseable {
        private final SplittableRandom random;
        private final List<ExampleReader> readers =
                paths.stream().map(ExampleReader::open).toList();
        private final int[] unread = counts.clone();
        private final List<Schedule> pool = new ArrayList<>();
        private int allUnread = size();
        private long pooledJobs;

        private Epoch(long seed) {
            random = new SplittableRandom(seed);
        }

        /** Fewer at the end of the epoch, and then none. */
        List<Schedule> next(int count) {
            List<Schedule> batch = new ArrayList<>();
            while (batch.size() < count && fill()) {
                int last = pool.size() - 1;
                Schedule drawn = pool.set(random.nextInt(pool.size()), pool.get(last));
                pool.remove(last);
                pooledJobs -= drawn.instance().size();
                batch.add(drawn);
            }
            return batch;
        }

        private boolean fill() {
            while (allUnread > 0 && pooledJobs < SHUFFLED_JOBS) {
                int file = 0;
                for (int draw = random.nextInt(allUnread); draw >= unread[file]; file++) {
                    draw -= unread[file];
                }
                Path path = paths.get(file);
                Example example = readers.get(file)
                        .next()
                        .orElseThrow(() -> new IllegalStateException(path + " shrank during training"));
                if (trainsOn(example)) {
                    pool.add(example.schedule());
                    pooledJobs += example.instance().size();
                    unread[file]--;
                    allUnread--;
                }
            }
            return !pool.isEmpty();
        }

        @Override
        public void close() {
            readers.forEach(ExampleReader::close);
        }
    }
}
