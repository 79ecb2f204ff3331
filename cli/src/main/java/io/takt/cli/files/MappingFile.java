package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;

/** The options for reading one kind of export, kept in a file: {@code HEADING = FIELD}, or an option, on each line. */
final class MappingFile {
    @Mixin
    private InputOptions options;

    private MappingFile() {}

    static InputOptions read(Path file) {
        byte[] content = JobFile.bytes(file);
        return JobFile.naming(JobFile.name(file), () -> {
            List<String> arguments = Encodings.decode(content, Optional.empty(), warning -> {})
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.matches("#(?!\\d*+ *+=).*+"))
                    .map(MappingFile::argument)
                    .toList();
            MappingFile saved = new MappingFile();
            try {
                new CommandLine(saved)
                        .setCaseInsensitiveEnumValuesAllowed(true)
                        .setExpandAtFiles(false)
                        .parseArgs(arguments.toArray(String[]::new));
            } catch (CommandLine.ParameterException e) {
                throw new InvalidInputException(String.valueOf(e.getMessage()), e);
            }
            return saved.options;
        });
    }

    /** A value may stand in the quotes with which Takt suggests it. */
    private static String argument(String line) {
        String[] parts = (line.startsWith("--") ? line : "--column " + line).split("[ =]++", 2);
        String value = parts.length == 1 ? "" : parts[1].replaceFirst("^'(.*)'$", "$1");
        if (parts[0].equals("--column")) {
            Mapping.parse(List.of(value));
        }
        return parts[0] + "=" + value;
    }
}
