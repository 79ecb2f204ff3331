package io.takt.umsnn;

import static java.util.Objects.requireNonNull;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.ToIntFunction;

/**
 * Instances that go through the network in one pass. Their jobs are the rows of its tensors, one instance after the
 * other, so only attention needs padding.
 */
final class Batch {
    /** Writes one input for a range of an instance's jobs. */
    private interface Input {
        void write(Encoding encoding, int from, int to, float[] values, int offset);
    }

    /** The jobs of one instance that fall in a range of rows, and how many of those rows come before them. */
    private record Part(Encoding encoding, int from, int to, int before) {}

    final List<Encoding> encodings;
    private final Preset.Input sizes;
    private final int[] firstRows;

    /** If {@code stop} turns true meanwhile, the batch is incomplete and must not be used. */
    Batch(List<Jobs> instances, Preset.Input sizes, BooleanSupplier stop) {
        this.sizes = sizes;
        encodings =
                instances.stream().map(jobs -> new Encoding(jobs, sizes, stop)).toList();
        firstRows = new int[instances.size() + 1];
        for (int index = 0; index < instances.size(); index++) {
            firstRows[index + 1] = firstRows[index] + instances.get(index).size;
        }
    }

    /** Cuts a list into runs of at most so many jobs, or of one instance. */
    static <T> List<List<T>> runs(List<T> instances, ToIntFunction<T> jobs, int mostJobs) {
        List<List<T>> runs = new ArrayList<>();
        int rows = 0;
        for (T instance : instances) {
            if (runs.isEmpty() || rows + jobs.applyAsInt(instance) > mostJobs) {
                runs.add(new ArrayList<>());
                rows = 0;
            }
            runs.get(runs.size() - 1).add(instance);
            rows += jobs.applyAsInt(instance);
        }
        return runs;
    }

    int rows() {
        return firstRows[encodings.size()];
    }

    int firstRow(int instance) {
        return firstRows[instance];
    }

    /** An instance's own part of values that have as many for each row. */
    float[] partOf(int instance, float[] values) {
        int width = values.length / rows();
        return encodings.size() == 1
                ? values
                : Arrays.copyOfRange(values, firstRows[instance] * width, firstRows[instance + 1] * width);
    }

    /** [rows, samples, channels]. */
    NDArray costs(NDManager scope, int from, int to) {
        List<Part> parts = parts(from, to);
        if (parts.stream().allMatch(part -> part.encoding.curves != null)) {
            NDList curves = new NDList();
            parts.forEach(
                    part -> curves.add(requireNonNull(part.encoding.curves).draw(scope, part.from, part.to)));
            return Torch.join(curves);
        }
        int channels = Encoding.channels(sizes);
        return Torch.tensor(
                scope,
                values(from, to, sizes.samples() * channels, Encoding::writeCosts),
                to - from,
                sizes.samples(),
                channels);
    }

    /** [rows, samples, 1]: ones before the release. The last one is a fraction, so a coarse grid loses nothing. */
    NDArray releases(NDManager scope, int from, int to) {
        NDArray levels = Torch.tensor(scope, values(from, to, 1, Encoding::writeReleases), to - from, 1, 1);
        return levels.sub(scope.arange((float) sizes.samples()).expandDims(1)).clip(0, 1);
    }

    /** [rows, traits]. */
    NDArray durations(NDManager scope, int from, int to) {
        int width = Encoding.traits(sizes);
        return Torch.tensor(scope, values(from, to, width, Encoding::writeDurations), to - from, width);
    }

    private float[] values(int from, int to, int width, Input input) {
        float[] values = new float[(to - from) * width];
        parts(from, to).forEach(part -> input.write(part.encoding, part.from, part.to, values, part.before * width));
        return values;
    }

    private List<Part> parts(int from, int to) {
        List<Part> parts = new ArrayList<>();
        for (int index = 0; index < encodings.size(); index++) {
            int first = Math.max(from, firstRows[index]);
            int end = Math.min(to, firstRows[index + 1]);
            if (first < end) {
                parts.add(
                        new Part(encodings.get(index), first - firstRows[index], end - firstRows[index], first - from));
            }
        }
        return parts;
    }
}
