package io.takt.cli.learn;

import io.takt.schemas.Settings;
import io.takt.umsnn.Device;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the network runs. */
final class DeviceOption {
    @Option(names = "--device", paramLabel = "DEVICE", description = "auto, cpu or cuda (default: auto).")
    private @Nullable Device device;

    Device device(Settings settings) {
        return device != null ? device : settings.choice("trainer.device", Device.AUTO);
    }
}
