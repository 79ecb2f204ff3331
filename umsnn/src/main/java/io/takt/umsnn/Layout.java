package io.takt.umsnn;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import io.takt.core.InvalidInputException;
import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Where each layer's weights lie in one flat vector. With a single vector, a model is plain data, a gradient is one
 * tensor, and a private copy is one call.
 */
final class Layout {
    /** A fully connected layer. {@code first} is the index of its matrix among the layout's tensors. */
    record Dense(int first) {
        NDArray apply(NDList weights, NDArray input) {
            return Linear.linear(input, weights.get(first), weights.get(first + 1))
                    .head();
        }
    }

    /** Layer normalisation of each job's vector. */
    record Norm(int first, Shape shape) {
        NDArray apply(NDList weights, NDArray input) {
            return LayerNorm.layerNorm(input, shape, weights.get(first), weights.get(first + 1), 1e-5f)
                    .head();
        }
    }

    /** Its first values are drawn evenly from {@code centre ± spread}. */
    private record Tensor(Shape shape, double centre, double spread) {}

    private static final long MAX_WEIGHTS = 200_000_000;

    private final List<Tensor> tensors = new ArrayList<>();
    private long size;
    private double productsPerJob;

    Dense dense(long inputs, int outputs) {
        return dense(inputs, outputs, 1);
    }

    /** A layer that runs {@code uses} times for each job. */
    Dense dense(long inputs, int outputs, int uses) {
        Shape shape = new Shape(outputs, inputs);
        // A lone unit starts as an average: with random signs, its ReLU would be dead for good in half of all runs.
        int first = add(
                outputs == 1
                        ? new Tensor(shape, 1.0 / inputs, 1.0 / inputs)
                        : new Tensor(shape, 0, Math.sqrt(3.0 / inputs)));
        add(new Tensor(new Shape(outputs), 0, 0));
        productsPerJob += (double) inputs * outputs * uses;
        return new Dense(first);
    }

    Norm norm(int width) {
        Shape shape = new Shape(width);
        int first = add(new Tensor(shape, 1, 0));
        add(new Tensor(shape, 0, 0));
        return new Norm(first, shape);
    }

    private int add(Tensor tensor) {
        size += tensor.shape().size();
        if (size > MAX_WEIGHTS) {
            throw new InvalidInputException("the network has more than " + MAX_WEIGHTS + " weights");
        }
        tensors.add(tensor);
        return tensors.size() - 1;
    }

    int size() {
        return (int) size;
    }

    double productsPerJob() {
        return productsPerJob;
    }

    List<Shape> shapes() {
        return tensors.stream().map(Tensor::shape).toList();
    }

    void initialise(float[] weights, int offset, RandomGenerator random) {
        int next = offset;
        for (Tensor tensor : tensors) {
            for (long i = tensor.shape().size(); i > 0; i--) {
                weights[next++] = (float) (tensor.centre() + tensor.spread() * (2 * random.nextDouble() - 1));
            }
        }
    }

    /** Views of the flat vector, one for each tensor. Their gradients flow back to it. */
    NDList split(NDArray flat) {
        long[] cuts = new long[tensors.size() - 1];
        long end = 0;
        for (int i = 0; i < cuts.length; i++) {
            end += tensors.get(i).shape().size();
            cuts[i] = end;
        }
        NDList views = flat.split(cuts);
        for (int i = 0; i < tensors.size(); i++) {
            Shape shape = tensors.get(i).shape();
            if (shape.dimension() > 1) {
                views.set(i, views.get(i).reshape(shape));
            }
        }
        return views;
    }
}
