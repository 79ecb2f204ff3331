package io.takt.cli.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.Finished;
import io.takt.cli.ops.Dockerfile.Instruction;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs each Dockerfile's own steps on a clean copy of the checkout, and starts the result. */
@Tag("clients")
@EnabledOnOs(OS.LINUX)
class ImagesIT {
    /** Like Docker's cache: a stage that reads the same in both files is built once. */
    private static final Map<List<Instruction>, ImageStage> BUILT = new HashMap<>();

    @TempDir
    private static Path folder;

    private static Path context;

    @BeforeAll
    static void copyTheCheckout() throws IOException {
        context = folder.resolve("context");
        BuildContext.copyCheckout(Path.of("..").toRealPath(), context);
        assertThat(List.of(".git", "target", "cli/target")).noneMatch(name -> Files.exists(context.resolve(name)));
    }

    @Test
    void theCpuImageSolvesWithTheNetworkAndWithOrTools() throws Exception {
        ImageStage image = build("ops/Dockerfile", Map.of());

        assertThat(image.start().out()).contains("Usage:", "planner");
        assertSolvesWithTheNetwork(image);
        assertThat(cachedLibraries(image)).contains("libtorch_cpu.so");
        Files.writeString(image.workdir().resolve("jobs.csv"), "duration,due\n4,6\n3,3\n");
        Finished baseline = image.start("solve", "jobs.csv", "--method=lp-sampling");
        assertThat(baseline.status()).as(baseline.err()).isZero();
    }

    @Test
    void theCudaImageSolvesOnTheLibtorchThatItWasGiven() throws Exception {
        zipTheCpuLibtorch(context.resolve("libtorch.zip"));
        ImageStage image = build("ops/Dockerfile.cuda", Map.of("LIBTORCH", "libtorch.zip", "FLAVOR", "cpu"));

        assertSolvesWithTheNetwork(image);
        assertThat(cachedLibraries(image)).singleElement().asString().endsWith("libdjl_torch.so");
        Finished gpu = image.start("solve", "--method=greedy", "--device=cuda");
        assertThat(gpu.status()).isEqualTo(2);
        assertThat(gpu.err()).contains("finds no CUDA GPU", "libcudart");
    }

    private static ImageStage build(String file, Map<String, String> arguments) throws Exception {
        Map<String, ImageStage> named = new HashMap<>();
        ImageStage stage = null;
        for (List<Instruction> instructions :
                Dockerfile.read(context.resolve(file)).stages()) {
            stage = BUILT.get(instructions);
            if (stage == null) {
                stage = new ImageStage(Files.createTempDirectory(folder, "stage"));
                stage.build(instructions, context, named, arguments);
                BUILT.put(instructions, stage);
            }
            named.put(instructions.get(0).rest().replaceFirst(".* AS ", ""), stage);
        }
        return stage;
    }

    private static void assertSolvesWithTheNetwork(ImageStage image) throws Exception {
        Finished solve = image.start("solve", "--method=greedy", "--device=cpu", "--time-limit=30s", "--format=json");
        assertThat(solve.status()).as(solve.err()).isZero();
        JsonNode answer = new ObjectMapper().readTree(solve.out());
        assertThat(answer.get("modelVersion").asText()).isEqualTo("bundled");
        assertThat(answer.get("stages").findValuesAsText("name")).containsExactly("network");
    }

    /** What DJL took out of the jars. */
    private static List<String> cachedLibraries(ImageStage image) throws IOException {
        try (Stream<Path> files = Files.walk(image.workdir().resolve(".djl.ai"))) {
            return files.filter(Files::isRegularFile)
                    .map(file -> file.getFileName().toString())
                    .toList();
        }
    }

    /** In the layout of PyTorch's own download. */
    private static void zipTheCpuLibtorch(Path file) throws IOException {
        Properties jar = new Properties();
        try (InputStream in = ImagesIT.class.getResourceAsStream("/native/lib/pytorch.properties")) {
            jar.load(in);
        }
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.NO_COMPRESSION);
            for (String library : jar.getProperty("libraries").split(",", -1)) {
                zip.putNextEntry(new ZipEntry("libtorch/lib/" + library));
                String resource = "/pytorch/cpu/" + jar.getProperty("classifier") + "/" + library;
                try (InputStream in = ImagesIT.class.getResourceAsStream(resource)) {
                    in.transferTo(zip);
                }
            }
        }
    }
}
