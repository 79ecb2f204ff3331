package io.takt.cli.ops;

import static io.takt.cli.ops.Repository.files;
import static io.takt.cli.ops.Repository.find;
import static io.takt.cli.ops.Repository.operatorFiles;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.Takt;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.streams.StreamsConfig;
import org.junit.jupiter.api.Test;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** What can be checked of the deployment files without Docker. MetricsIT checks the metrics that they name. */
class OpsFilesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String SECTION =
            "(?:kafka|registry|topics|serde|http|health|log|planner|worker|labeler|trainer|models|dev)";

    /** Read by the launcher or the command itself, and not settings. */
    private static final Set<String> OTHER_VARIABLES = Set.of("CONFIG", "JAVA_OPTS", "PLUGINS", "DEBUG");

    /** Every key that the code reads. */
    private static final Set<String> SETTINGS = find(
            "(?:\\w*[sS]ettings(?:\\(\\))?\\s*\\.\\s*(?:text|integer|number|flag|duration|choice)\\(|\\(\\s*[\\w.]*settings(?:\\(\\))?,|SERIALIZER =|_SETTING =)"
                    + "\\s*\"(" + SECTION + "\\.[a-z.]+)\"",
            files(
                    "schemas/src/main/java",
                    "streams-app/src/main/java",
                    "labeler/src/main/java",
                    "trainer/src/main/java",
                    "cli/src/main/java"));

    @Test
    void composeAndKubernetesRunEveryServiceWithRealFlags() {
        List<JsonNode> commands = new ArrayList<>();
        yaml("docker-compose.yml").forEach(file -> commands.addAll(file.findValues("command")));
        yaml("ops/kubernetes").forEach(file -> commands.addAll(file.findValues("args")));

        assertThat(commands)
                .extracting(command -> command.get(0).asText())
                .containsOnly("planner", "worker", "labeler", "trainer");
        commands.forEach(command -> assertParses(JSON.convertValue(command, String[].class)));
    }

    @Test
    void theCommandsInTheManualsParse() {
        Set<String> commands = find("(?m)(?:^\\./|^|`)takt ([a-z][^`#|\\n]*)", operatorFiles());

        assertThat(commands).contains("models rollback");
        commands.forEach(command -> assertParses(command.strip().split(" +")));
    }

    @Test
    void everySettingThatIsNamedExists() {
        Stream<String> variables = find("\\bTAKT_([A-Z][A-Z_]+)", operatorFiles()).stream()
                .filter(name -> !OTHER_VARIABLES.contains(name))
                .map(name -> name.toLowerCase(Locale.ROOT).replace('_', '.'));
        Stream<String> keys = find("(?m)(?:^|`|--set )(" + SECTION + "(?:\\.[a-z]+)+)[`=]", operatorFiles()).stream();

        assertThat(Stream.concat(variables, keys)).isNotEmpty().allMatch(OpsFilesTest::exists);
    }

    @Test
    void theConfigurationPageListsEverySetting() {
        assertThat(find("`([a-z.]+)`", files("docs/configuration.md"))).containsAll(SETTINGS);
        assertThat(SETTINGS).contains("planner.freeze", "trainer.state.dir", "serde.serializer");
    }

    @Test
    void everyAlertHasAnExpressionAndASectionInTheRunbook() {
        List<JsonNode> rules = new ArrayList<>();
        yaml("ops/prometheus/alerts.yml").get(0).at("/groups/0/rules").forEach(rules::add);

        assertThat(rules).isNotEmpty().allMatch(rule -> rule.hasNonNull("expr"));
        assertThat(rules)
                .extracting(rule -> rule.get("alert").asText())
                .containsExactlyInAnyOrderElementsOf(find("(?m)^## (Takt\\w+)$", files("ops/runbook.md")));
    }

    @Test
    void everyPanelOfTheDashboardHasAQuery() throws IOException {
        JsonNode dashboard =
                JSON.readTree(files("ops/grafana/dashboard.json").get(0).toFile());

        assertThat(dashboard.get("panels"))
                .isNotEmpty()
                .allMatch(panel -> panel.at("/targets/0/expr").isTextual());
    }

    @Test
    void filesThatAreReferredToExistAndImagesDoNotRunAsRoot() {
        JsonNode kustomization = yaml("ops/kubernetes/kustomization.yaml").get(0);
        List<String> parts = new ArrayList<>(kustomization.findValuesAsText("path"));
        kustomization.get("resources").forEach(resource -> parts.add(resource.asText()));
        parts.add("kustomization.yaml");

        assertThat(files("ops/kubernetes"))
                .extracting(file -> file.getFileName().toString())
                .hasSameElementsAs(parts);
        assertThat(yaml("docker-compose.yml").get(0).findValuesAsText("dockerfile"))
                .isNotEmpty()
                .allSatisfy(file ->
                        assertThat(find("(?m)^USER (\\S+)", files(file))).containsExactly("10001"));
    }

    @Test
    void theTrainersHeapHoldsACheckpointOfTheLargestPreset() {
        // A resumed run holds its first weights, the checkpoint that it read, and the one that it writes.
        long needed = 11L * 109_000_000 * Float.BYTES;
        String limit = yaml("ops/kubernetes/trainer.yaml")
                .get(0)
                .findValue("limits")
                .get("memory")
                .asText();
        long bytes = Long.parseLong(limit.replace("Gi", "")) << 30;

        assertThat(find("MaxRAMPercentage=(\\d+)", files("ops/Dockerfile", "ops/Dockerfile.cuda")))
                .isNotEmpty()
                .allMatch(share -> bytes * Integer.parseInt(share) / 100 > needed);
    }

    private static boolean exists(String key) {
        Set<String> kafka = new HashSet<>(AdminClientConfig.configNames());
        ProducerConfig.configNames().forEach(name -> kafka.addAll(List.of(name, "producer." + name)));
        ConsumerConfig.configNames().forEach(name -> kafka.addAll(List.of(name, "consumer." + name)));
        StreamsConfig.configDef().names().forEach(name -> kafka.add("streams." + name));
        return SETTINGS.contains(key)
                || key.startsWith("serde.config.")
                || key.matches("topics\\.([a-z.]+\\.)?config\\..+")
                || (key.startsWith("kafka.") && kafka.contains(key.substring("kafka.".length())))
                || (key.startsWith("registry.ssl.") && kafka.contains(key.substring("registry.".length())));
    }

    private static void assertParses(String... arguments) {
        assertThatCode(() -> Takt.commandLine().parseArgs(arguments))
                .as("takt %s", String.join(" ", arguments))
                .doesNotThrowAnyException();
    }

    /** Every document of a file or folder, with anchors and merges resolved. */
    private static List<JsonNode> yaml(String path) {
        LoaderOptions strict = new LoaderOptions();
        strict.setAllowDuplicateKeys(false);
        List<JsonNode> documents = new ArrayList<>();
        for (Path file : files(path)) {
            new Yaml(strict).loadAll(Repository.read(file)).forEach(tree -> documents.add(JSON.valueToTree(tree)));
        }
        return documents;
    }
}
