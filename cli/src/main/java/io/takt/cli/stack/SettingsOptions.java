package io.takt.cli.stack;

import io.takt.cli.logging.Logging;
import io.takt.schemas.Settings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where settings come from: a file, then the environment over it, then flags over both. */
public final class SettingsOptions {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "A properties file of settings (default: the one that TAKT_CONFIG names).")
    private @Nullable Path file;

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "One setting; see docs/configuration.md. TAKT_A_B in the environment sets a.b too.")
    private Map<String, String> overrides = new LinkedHashMap<>();

    public Settings settings() {
        Settings environment = Settings.of(Map.of()).withEnvironment(System.getenv());
        Settings settings = Optional.ofNullable(file)
                .or(() -> environment.text("config").map(Path::of))
                .map(Settings::read)
                .map(fromFile -> fromFile.withEnvironment(System.getenv()))
                .orElse(environment)
                .with(overrides);
        Logging.configure(settings, Logging.Level.WARN, Logging.Level.OFF);
        return settings;
    }

    /** The flags that give another process the same settings. It inherits the environment. */
    List<String> arguments() {
        List<String> arguments = new ArrayList<>();
        if (file != null) {
            arguments.add("--config=" + file.toAbsolutePath());
        }
        overrides.forEach((key, value) -> arguments.add("--set=" + key + "=" + value));
        return arguments;
    }

    /** Lets a flag that was given stand for a setting. */
    static Settings override(Settings settings, String key, @Nullable Object flag) {
        return flag == null ? settings : settings.with(key, flag.toString());
    }
}
