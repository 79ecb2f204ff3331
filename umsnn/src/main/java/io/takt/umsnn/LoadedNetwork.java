package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** A model's weights on a device. They are shared by all solves, and nothing writes to them. */
final class LoadedNetwork implements AutoCloseable {
    /** Rough speeds of one core. They are constants so that a solve under a work limit decides alike on every run. */
    private static final double NANOS_PER_PRODUCT = 0.05;

    private static final double NANOS_PER_SAMPLE = 50;
    private static final double NANOS_PER_PASS = 500_000;
    private static final double NANOS_PER_SURROGATE_JOB = 600;
    private static final double GPU_SPEED_UP = 50;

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
    }

    /** About how long a forward pass takes. */
    Duration passTime(int jobs) {
        double products = network.body().productsPerJob() + network.head().productsPerJob();
        return time(jobs, products, network.preset().input().samples() * NANOS_PER_SAMPLE);
    }

    /** About how long an online step takes. */
    Duration stepTime(int jobs) {
        return time(jobs, 3 * network.head().productsPerJob(), NANOS_PER_SURROGATE_JOB);
    }

    private Duration time(int jobs, double products, double otherNanos) {
        double speed = manager.getDevice().isGpu() ? GPU_SPEED_UP : 1;
        return Duration.ofNanos((long) (NANOS_PER_PASS + jobs * (products * NANOS_PER_PRODUCT / speed + otherNanos)));
    }

    /** Reads an instance on this thread; empty if told to stop on the way. {@code stop} must stay true once it is. */
    Optional<Pass> read(Jobs jobs, BooleanSupplier stop) {
        NDManager scope = Torch.scope(manager, false);
        Optional<Pass> pass = Optional.empty();
        try {
            Encoding encoding = new Encoding(jobs, network.preset().input(), stop);
            pass = network.features(scope, body, encoding, stop).map(features -> new Pass(jobs, scope, features));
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

    /** One instance after the network's body. */
    final class Pass implements AutoCloseable {
        private final Jobs jobs;
        private final NDManager scope;
        private final Network.Features features;

        private Pass(Jobs jobs, NDManager scope, Network.Features features) {
            this.jobs = jobs;
            this.scope = scope;
            this.features = features;
        }

        Forecast forecast() {
            try (NDManager scratch = Torch.scope(scope, false)) {
                return new Forecast(
                        jobs, network.scores(scratch, head, features).softmax(1).toFloatArray());
            }
        }

        /** Starts to learn this instance, on a copy of the head's weights that lasts as long as the pass. */
        OnlineLearning learn() {
            return new OnlineLearning(jobs, new PrivateHead(scope, network, features), Torch.floats(flatHead));
        }

        @Override
        public void close() {
            scope.close();
        }
    }
}
