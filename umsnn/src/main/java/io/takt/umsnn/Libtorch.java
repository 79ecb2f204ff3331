package io.takt.umsnn;

import io.takt.core.InvalidInputException;
import io.takt.umsnn.internal.LibtorchLoader;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Chooses PyTorch's native libraries: those in Takt's jars, or the libtorch that PYTORCH_LIBRARY_PATH names. */
final class Libtorch {
    private static final String PATH = "PYTORCH_LIBRARY_PATH";
    private static final String FLAVOR = "PYTORCH_FLAVOR";
    private static final String LOADER = "ai.djl.pytorch.native_helper";
    private static final String LIBRARY = System.mapLibraryName("torch");

    /** What DJL's bridge, in pytorch-jni, was built for. */
    private static final String VERSION = "2.7.1";

    private static final String CUDA_FLAVOR = "cu128";

    private Libtorch() {}

    /** Call it before DJL's engine loads. */
    static void prepare() {
        setting(PATH).map(Libtorch::folder).ifPresent(folder -> {
            // DJL's own guess is a flavour for which it has no bridge.
            boolean cuda = Files.exists(folder.resolve(System.mapLibraryName("torch_cuda")));
            System.getProperties().putIfAbsent(FLAVOR, cuda ? CUDA_FLAVOR : "cpu");
            System.getProperties().putIfAbsent(LOADER, LibtorchLoader.class.getName());
        });
    }

    /** What to do when the libraries do not load. */
    static String loadAdvice() {
        String cache = "set DJL_CACHE_DIR to a writable folder that allows execution";
        return setting(PATH).isEmpty()
                ? cache + ", with 500 MB free"
                : "check that " + PATH + " holds libtorch " + VERSION + " and that " + FLAVOR + " (cpu or "
                        + CUDA_FLAVOR + ") matches it, " + cache;
    }

    /** What a GPU needs. */
    static String gpuAdvice() {
        return "set " + PATH + " to the lib folder of libtorch " + VERSION + " for CUDA 12.8, on a machine with an"
                + " NVIDIA driver and libcudart 12.8 or later";
    }

    /** DJL would pass over a wrong path in silence, and run on the CPU. */
    private static Path folder(String paths) {
        return Stream.of(paths.split(File.pathSeparator))
                .map(path -> Path.of(path).toAbsolutePath())
                .map(path -> path.endsWith(LIBRARY) ? Objects.requireNonNull(path.getParent()) : path)
                .filter(folder -> Files.isRegularFile(folder.resolve(LIBRARY)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(PATH + " is " + paths + ", which holds no " + LIBRARY
                        + "; name the lib folder of libtorch " + VERSION + ", or unset it to run on the CPU"));
    }

    /** As DJL reads it: the environment first. */
    private static Optional<String> setting(String name) {
        return Optional.ofNullable(System.getenv(name))
                .or(() -> Optional.ofNullable(System.getProperty(name)))
                .filter(value -> !value.isEmpty());
    }
}
