package io.takt.umsnn;

import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.LibUtils;
import io.takt.core.Solution;
import io.takt.core.SolveOptions;
import io.takt.core.generate.PaperCase;
import io.takt.umsnn.internal.NetworkStage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The way to a GPU, with the CPU's libtorch in a folder of its own. A JVM loads one libtorch, so each case starts one. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class LibtorchTest {
    private static final String SOLVED = "the network ran: true";

    @TempDir
    private Path folder;

    private Path libtorch;

    public static void main(String[] arguments) {
        try (Pipeline pipeline = Pipeline.load(Model.bundled(), Device.valueOf(arguments[0]))) {
            Solution solution = pipeline.greedy()
                    .solve(
                            PaperCase.of(1).generate(20, 1),
                            SolveOptions.defaults().withWorkLimit(100_000_000));
            System.out.println("the network ran: " + NetworkStage.ranIn(solution) + ", " + LibUtils.getLibtorchPath());
        }
    }

    @BeforeEach
    void layOut() throws IOException {
        Torch.open(Device.CPU).close();
        libtorch = Files.createDirectory(folder.resolve("lib"));
        try (Stream<Path> files = Files.list(Path.of(LibUtils.getLibtorchPath()))) {
            for (Path file : files.filter(file -> !file.toString().endsWith("djl_torch.so"))
                    .toList()) {
                Files.createSymbolicLink(libtorch.resolve(file.getFileName()), file);
            }
        }
    }

    /** JUnit would warn of each link. */
    @AfterEach
    void unlink() throws IOException {
        try (Stream<Path> files = Files.list(libtorch)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
    }

    @Test
    void anOutsideLibtorchIsUsedAndItsFlavourIsFound() throws Exception {
        assertThat(solve(Device.AUTO, Map.of())).contains(SOLVED + ", " + libtorch);
    }

    @Test
    void withCudaLibrariesAndNoDriverTheCpuStillWorks() throws Exception {
        // The CUDA bridge stands in for a library that links to the driver, and the CPU's for the CUDA bridge.
        copyBridge("cu128", "libcaffe2_nvrtc.so");
        copyBridge("cpu", "libdjl_torch.so");

        assertThat(solve(Device.CPU, Map.of("PYTORCH_FLAVOR", "cu128"))).contains(SOLVED);
    }

    @Test
    void theBridgeForCudaComesFromTheJarAndNamesWhatItLacks() throws Exception {
        Files.createSymbolicLink(libtorch.resolve("libtorch_cuda.so"), libtorch.resolve("libc10.so"));

        assertThat(solve(Device.AUTO, Map.of()))
                .contains("PyTorch did not load", "cu128-linux-x86_64", "libc10_cuda.so", "PYTORCH_FLAVOR");
    }

    @Test
    void aFolderWithNoLibtorchIsRefused() throws Exception {
        assertThat(solve(Device.AUTO, Map.of("PYTORCH_LIBRARY_PATH", folder.toString())))
                .contains(folder + ", which holds no libtorch.so");
    }

    @Test
    void readingATensorLeavesNoCopyWithItsManager() {
        try (NDManager manager = Torch.open(Device.CPU)) {
            // DJL copies a transposed tensor before reading it, just as one on a GPU.
            NDArray tensor =
                    Torch.tensor(manager, new float[] {1, 2, 3, 4}, 2, 2).transpose();
            int held = manager.getManagedArrays().size();

            assertThat(Torch.floats(tensor)).containsExactly(1, 3, 2, 4);
            assertThat(manager.getManagedArrays()).hasSize(held);

            tensor.toFloatArray();
            assertThat(manager.getManagedArrays()).hasSize(held + 1);
        }
    }

    private void copyBridge(String flavor, String name) throws IOException {
        try (InputStream in = getClass().getResourceAsStream("/jnilib/linux-x86_64/" + flavor + "/libdjl_torch.so")) {
            Files.copy(in, libtorch.resolve(name));
        }
    }

    private String solve(Device device, Map<String, String> environment) throws Exception {
        Path log = folder.resolve("log");
        ProcessBuilder java = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Dai.djl.offline=true",
                        "-DOPT_OUT_TRACKING=true",
                        "-cp",
                        System.getProperty("java.class.path"),
                        getClass().getName(),
                        device.name())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        java.environment().remove("PYTORCH_FLAVOR");
        java.environment().put("DJL_CACHE_DIR", folder.resolve("cache").toString());
        java.environment().put("PYTORCH_LIBRARY_PATH", libtorch.toString());
        java.environment().putAll(environment);
        Process process = java.start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            return Files.readString(log);
        } finally {
            process.destroyForcibly();
        }
    }
}
