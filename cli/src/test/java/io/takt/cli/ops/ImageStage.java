package io.takt.cli.ops;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.takt.cli.Finished;
import io.takt.cli.ops.Dockerfile.Instruction;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One stage of a Dockerfile, carried out with no Docker engine. A folder stands for its file system, and every absolute
 * path is moved into that. This machine stands for the base image, so no package is installed and no user is added. An
 * instruction or option that is not known here fails the test.
 */
final class ImageStage {
    private static final String BASE_IMAGE_TOOLS = "apt-get() { :; }; useradd() { :; }; ";
    private static final Pattern ABSOLUTE_PATH = Pattern.compile("(?<![^\\s=:\"'>])/(?!/)");
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{?(\\w+)}?");

    private final Path root;
    private final Map<String, String> environment = new HashMap<>(System.getenv());
    private final Map<String, String> arguments = new HashMap<>();
    private Path workdir;
    private List<String> entrypoint = List.of();
    private List<String> command = List.of();

    ImageStage(Path root) {
        this.root = root;
        workdir = root;
        environment.keySet().removeIf(name -> name.matches("(TAKT|PYTORCH|DJL|ENGINE)_.*|CLASSPATH"));
    }

    /** @param earlier the stages before this one, by name */
    void build(List<Instruction> instructions, Path context, Map<String, ImageStage> earlier, Map<String, String> given)
            throws IOException, InterruptedException {
        for (Instruction instruction : instructions) {
            String rest = instruction.rest();
            switch (instruction.word()) {
                case "FROM" -> assertThat(earlier).doesNotContainKey(rest.split("\\s+", 2)[0]);
                case "USER", "EXPOSE" -> {}
                case "ARG" -> {
                    String[] pair = rest.split("=", 2);
                    arguments.put(pair[0], given.getOrDefault(pair[0], pair[1]));
                }
                case "ENV" -> {
                    for (String setting : inRoot(rest).split("\\s+", -1)) {
                        String[] pair = setting.split("=", 2);
                        environment.put(pair[0], expand(pair[1]));
                    }
                }
                case "WORKDIR" -> workdir = Files.createDirectories(workdir.resolve(expand(inRoot(rest))));
                case "COPY", "ADD" -> copy(expand(rest), context, earlier);
                case "RUN" -> run(rest.replaceFirst("^--mount=type=cache,\\S+", ""));
                case "ENTRYPOINT" -> entrypoint = words(rest);
                case "CMD" -> command = words(rest);
                default -> throw new AssertionError("this check does not know " + instruction);
            }
        }
    }

    /** As {@code docker run IMAGE ARGUMENTS}. */
    Finished start(String... given) throws IOException, InterruptedException {
        // env looks the entry point up on the image's PATH. Java would take the home folder from this machine.
        List<String> words = new ArrayList<>(List.of("env", "DJL_CACHE_DIR=" + workdir.resolve(".djl.ai")));
        words.addAll(entrypoint);
        words.addAll(given.length == 0 ? command : List.of(given));
        return execute(words, Map.of());
    }

    Path workdir() {
        return workdir;
    }

    private void run(String script) throws IOException, InterruptedException {
        // Only bash lets a function be named apt-get. Every base image has an /opt.
        Files.createDirectories(root.resolve("opt"));
        Finished run = execute(List.of("bash", "-c", BASE_IMAGE_TOOLS + inRoot(script)), arguments);
        assertThat(run.status())
                .as("RUN %s%n%s%s", script, run.out(), run.err())
                .isZero();
    }

    private void copy(String rest, Path context, Map<String, ImageStage> earlier) throws IOException {
        Matcher parts =
                Pattern.compile("(?:--from=(\\S+) +)?([^-\\s][^:\\s]*) +(\\S+)").matcher(rest);
        assertThat(parts.matches()).as("%s copies one local source", rest).isTrue();
        Path source = parts.group(1) == null ? context : earlier.get(parts.group(1)).root;
        BuildContext.copy(
                Path.of(source.toString(), parts.group(2)).normalize(),
                workdir.resolve(inRoot(parts.group(3))).normalize(),
                file -> true);
    }

    private Finished execute(List<String> words, Map<String, String> more) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(words).directory(workdir.toFile());
        builder.environment().clear();
        builder.environment().putAll(more);
        builder.environment().putAll(environment);
        return Finished.process(builder);
    }

    private String inRoot(String text) {
        return ABSOLUTE_PATH.matcher(text).replaceAll(Matcher.quoteReplacement(root + "/"));
    }

    private String expand(String text) {
        return VARIABLE.matcher(text).replaceAll(match -> {
            String value = arguments.getOrDefault(match.group(1), environment.get(match.group(1)));
            return Matcher.quoteReplacement(Objects.requireNonNull(value, match.group()));
        });
    }

    private List<String> words(String json) throws IOException {
        return List.of(new ObjectMapper().readValue(inRoot(json), String[].class));
    }
}
