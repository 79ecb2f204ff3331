package io.takt.umsnn;

import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDArray;
import ai.djl.pytorch.jni.JniUtils;
import io.takt.core.InvalidInputException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.UnaryOperator;

/** The only door to DJL's PyTorch engine, so that it is always offline before it loads. */
final class Torch {
    static {
        // Without these, loading the engine calls a cloud metadata address.
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
    }

    private static final int STAGING_FLOATS = 1 << 19;

    /** DJL would allocate a direct buffer for each tensor, and only a garbage collection frees those. */
    private static final ThreadLocal<ByteBuffer> STAGING = ThreadLocal.withInitial(() -> {
        // The setting is per thread. The other cores belong to the search and to other solves.
        JniUtils.setNumThreads(1);
        return ByteBuffer.allocateDirect(STAGING_FLOATS * Float.BYTES).order(ByteOrder.nativeOrder());
    });

    private Torch() {}

    /** A new root for tensors on the device. */
    static NDManager open(Device device) {
        Engine engine = engine();
        boolean gpu = device != Device.CPU && engine.getGpuCount() > 0;
        if (device == Device.CUDA && !gpu) {
            throw new InvalidInputException(
                    "device is cuda, but PyTorch finds no CUDA GPU; use --device cpu, or " + Libtorch.gpuAdvice());
        }
        return engine.newBaseManager(gpu ? ai.djl.Device.gpu() : ai.djl.Device.cpu());
    }

    private static Engine engine() {
        Libtorch.prepare();
        try {
            return Engine.getEngine("PyTorch");
        } catch (EngineException | LinkageError e) {
            Throwable cause = e;
            while (cause.getCause() != null) {
                cause = cause.getCause();
            }
            throw new IllegalStateException(
                    "PyTorch did not load (" + cause.getMessage() + "); " + Libtorch.loadAdvice()
                            + ", or use --method search",
                    e);
        }
    }

    /** A scope for one pass on this thread. Closing it frees the pass's tensors. */
    static NDManager scope(NDManager parent, boolean recordGradients) {
        JniUtils.setGradMode(recordGradients);
        return parent.newSubManager();
    }

    /** Applies a layer, then frees its input and its intermediate tensors while their memory is still in the cache. */
    static NDArray consume(NDArray input, UnaryOperator<NDArray> layer) {
        NDManager owner = input.getManager();
        try (NDManager scratch = owner.newSubManager()) {
            input.attach(scratch);
            NDArray output = layer.apply(input);
            output.attach(owner);
            return output;
        }
    }

    /** Copies values to the manager's device. */
    static NDArray tensor(NDManager manager, float[] values, long... shape) {
        ByteBuffer staging = STAGING.get();
        if (values.length > STAGING_FLOATS) {
            return manager.create(values, new Shape(shape));
        }
        ByteBuffer bytes = staging.slice(0, values.length * Float.BYTES).order(ByteOrder.nativeOrder());
        bytes.asFloatBuffer().put(values);
        try (NDArray borrowed = manager.create(bytes, new Shape(shape), DataType.FLOAT32)) {
            return borrowed.duplicate();
        }
    }

    /**
     * Copies out the values of a tensor that outlives a pass. On a GPU, {@code toFloatArray} leaves a host copy with the
     * tensor's manager until that closes.
     */
    static float[] floats(NDArray tensor) {
        try (NDManager scratch = tensor.getManager().newSubManager()) {
            NDArray view = tensor.stopGradient();
            view.attach(scratch);
            return view.toFloatArray();
        }
    }

    /**
     * Sends the gradient of a loss with respect to {@code output} back to the weights. DJL's own collector allows one
     * user in a JVM, and solves learn side by side.
     */
    static void backward(NDArray output, float[] gradient) {
        NDArray upstream =
                tensor(output.getManager(), gradient, output.getShape().getShape());
        JniUtils.backward((PtNDArray) output, (PtNDArray) upstream, false, false);
    }

    /** One below the other. */
    static NDArray join(NDList blocks) {
        return blocks.size() == 1 ? blocks.head() : NDArrays.concat(blocks);
    }

    /** Overwrites a tensor of finite values. DJL's own copy goes through the host. */
    static void assign(NDArray target, NDArray values) {
        target.muli(0f).addi(values);
    }

    /** A view of weights, in a scope that records gradients, which gathers a gradient of its own. */
    static NDArray differentiable(NDManager scope, NDArray weights) {
        NDArray view = weights.stopGradient();
        view.attach(scope);
        view.setRequiresGradient(true);
        return view;
    }
}
