package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv1d;
import io.takt.core.InvalidInputException;
import io.takt.umsnn.Layout.Dense;
import io.takt.umsnn.Preset.Convolution;
import java.util.ArrayList;
import java.util.List;

/** Convolutions along the horizon, then a linear layer: from [jobs, samples, channels] to [jobs, width]. */
final class Cnn {
    private record Layer(Convolution sizes, int length, int channels, Dense kernels) {
        NDArray apply(NDList weights, NDArray input) {
            int kernel = sizes.kernel();
            if (kernel == sizes.stride() && length % kernel == 0) {
                // Kernels that do not overlap are one matrix product, with no set-up for each new job count.
                return kernels.apply(weights, input.reshape(-1, (long) kernel * channels));
            }
            NDArray signal = input.reshape(-1, length, channels).swapAxes(1, 2);
            try (NDArray bank = weights.get(kernels.first()).reshape(sizes.filters(), channels, kernel)) {
                return Conv1d.conv1d(signal, bank, weights.get(kernels.first() + 1), new Shape(sizes.stride()))
                        .head()
                        .swapAxes(1, 2);
            }
        }
    }

    private final List<Layer> layers = new ArrayList<>();
    private final long features;
    private final Dense projection;

    Cnn(Layout layout, List<Convolution> convolutions, int samples, int inputChannels, int width) {
        int length = samples;
        int channels = inputChannels;
        for (Convolution sizes : convolutions) {
            if (sizes.kernel() > length) {
                throw new InvalidInputException("a kernel of " + sizes.kernel() + " is longer than its input");
            }
            int places = (length - sizes.kernel()) / sizes.stride() + 1;
            Dense kernels = layout.dense((long) sizes.kernel() * channels, sizes.filters(), places);
            layers.add(new Layer(sizes, length, channels, kernels));
            length = places;
            channels = sizes.filters();
        }
        features = (long) length * channels;
        projection = layout.dense(features, width);
    }

    NDArray apply(NDList weights, NDArray curves) {
        NDArray signal = curves.reshape(curves.getShape());
        for (Layer layer : layers) {
            signal = Torch.consume(signal, input -> Activation.relu(layer.apply(weights, input)));
        }
        return Torch.consume(signal, input -> projection.apply(weights, input.reshape(-1, features)));
    }
}
