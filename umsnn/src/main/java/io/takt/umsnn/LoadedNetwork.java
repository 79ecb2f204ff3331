package io.takt.umsnn;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** A model's weights on a device. They are shared by all solves, and nothing writes to them. */
final class LoadedNetwork implements AutoCloseable {
    // Rough speeds of one core, which hold until the real ones are measured.
    private static final double NANOS_PER_PRODUCT = 0.05;
    private static final double NANOS_PER_SAMPLE = 50;
    private static final double NANOS_PER_PASS = 500_000;
    private static final double NANOS_PER_SURROGATE_JOB = 600;

    // The jobs of a batch. A CPU is fastest on as many as stay in its cache.
    private static final int BATCH_JOBS = 1024;
    private static final int GPU_BATCH_JOBS = 16_384;

    /** Of a forward pass. */
    final Speed passes;

    /** Of an online step. */
    final Speed steps;

    private final Network network;
    private final NDManager manager;
    private final NDList body;
    private final NDList head;
    private final NDArray flatHead;

    /** Takes the manager over. */
    LoadedNetwork(Model model, NDManager manager) {
        network = new Network(model.preset());
        this.manager = manager;
        NDList parts = Torch.tensor(manager, model.weights(), network.size())
                .split(new long[] {network.body().size()});
        flatHead = parts.get(1);
        body = network.body().split(parts.get(0));
        head = network.head().split(flatHead);
        double headNanos = network.head().productsPerJob() * NANOS_PER_PRODUCT;
        double bodyNanos = network.body().productsPerJob() * NANOS_PER_PRODUCT
                + network.preset().input().samples() * NANOS_PER_SAMPLE;
        passes = new Speed(NANOS_PER_PASS, bodyNanos + headNanos, System::nanoTime);
        steps = new Speed(NANOS_PER_PASS, 3 * headNanos + NANOS_PER_SURROGATE_JOB, System::nanoTime);
    }

    /** Reads an instance on this thread; empty if told to stop on the way. {@code stop} must stay true once it is. */
    Optional<Pass> read(Jobs jobs, BooleanSupplier stop) {
        return read(List.of(jobs), stop);
    }

    /**
     * Reads many instances in few passes, and gives their forecasts in the same order.
     *
     * @param parallel whether the passes may share all cores
     */
    List<Forecast> forecasts(List<Jobs> instances, boolean parallel) {
        // Instances of like size need little padding.
        List<Jobs> bySize = instances.stream()
                .sorted(Comparator.comparingInt(jobs -> jobs.size))
                .toList();
        Map<Jobs, Forecast> forecasts = new ConcurrentHashMap<>();
        List<List<Jobs>> runs = Batch.runs(bySize, jobs -> jobs.size, batchJobs());
        (parallel ? runs.parallelStream() : runs.stream()).forEach(together -> {
            try (Pass pass = read(together, () -> false).orElseThrow()) {
                for (int index = 0; index < together.size(); index++) {
                    forecasts.put(together.get(index), pass.forecasts.get(index));
                }
            }
        });
        return instances.stream()
                .map(jobs -> requireNonNull(forecasts.get(jobs)))
                .toList();
    }

    int batchJobs() {
        return manager.getDevice().isGpu() ? GPU_BATCH_JOBS : BATCH_JOBS;
    }

    private Optional<Pass> read(List<Jobs> instances, BooleanSupplier stop) {
        long began = System.nanoTime();
        NDManager scope = Torch.scope(manager, false);
        Optional<Pass> pass = Optional.empty();
        try {
            Batch batch = new Batch(instances, network.preset().input(), stop);
            pass = network.features(scope, body, batch, stop)
                    .map(features -> new Pass(instances, batch, scope, features));
            pass.ifPresent(whole -> passes.measured(batch.rows(), System.nanoTime() - began));
            return pass;
        } finally {
            if (pass.isEmpty()) {
                scope.close();
            }
        }
    }

    @Override
    public void close() {
        manager.close();
    }

    /** What the network has made of a batch. Only that of one instance gets out of {@link LoadedNetwork}. */
    final class Pass implements AutoCloseable {
        private final Jobs jobs;
        private final NDManager scope;
        private final Network.Features features;
        private final List<Forecast> forecasts;

        private Pass(List<Jobs> instances, Batch batch, NDManager scope, Network.Features features) {
            jobs = instances.get(0);
            this.scope = scope;
            this.features = features;
            try (NDManager scratch = Torch.scope(scope, false)) {
                float[] chances =
                        network.scores(scratch, head, features).softmax(1).toFloatArray();
                forecasts = IntStream.range(0, instances.size())
                        .mapToObj(index -> new Forecast(instances.get(index), batch.partOf(index, chances)))
                        .toList();
            }
        }

        Forecast forecast() {
            return forecasts.get(0);
        }

        /** Starts to learn this instance, on a copy of the head's weights that lasts as long as the pass. */
        OnlineLearning learn() {
            return new OnlineLearning(jobs, new PrivateHead(scope, network, features, flatHead), steps);
        }

        @Override
        public void close() {
            scope.close();
        }
    }
}
