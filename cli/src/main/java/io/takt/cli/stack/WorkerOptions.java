package io.takt.cli.stack;

import static io.takt.cli.stack.SettingsOptions.override;

import io.takt.cli.solve.Method;
import io.takt.cli.solve.ReadySolver;
import io.takt.schemas.Cluster;
import io.takt.schemas.Settings;
import io.takt.streams.models.ModelFollower;
import io.takt.streams.worker.Engine;
import io.takt.streams.worker.EngineSource;
import io.takt.streams.worker.WorkerService;
import io.takt.umsnn.Device;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of a command that runs a worker, and the starting of it. */
final class WorkerOptions {
    @Option(names = "--method", paramLabel = "METHOD", description = "As for solve (default: auto).")
    private @Nullable Method method;

    @Option(
            names = "--time-limit",
            paramLabel = "TIME",
            description = "The longest that one solve takes (default: 1s).")
    private @Nullable Duration timeLimit;

    @Option(
            names = "--device",
            paramLabel = "DEVICE",
            description = "Where the network runs: auto (default), cpu or cuda.")
    private @Nullable Device device;

    Settings applyTo(Settings settings) {
        Settings limited = override(settings, "worker.time.limit", timeLimit);
        return override(override(limited, "worker.method", method), "worker.device", device);
    }

    static void start(Supervisor supervisor) {
        Cluster cluster = supervisor.cluster();
        Method method = cluster.settings().choice("worker.method", Method.AUTO);
        Device device = cluster.settings().choice("worker.device", Device.AUTO);
        EngineSource engines = method.usesNetwork()
                ? following(supervisor, method, device)
                : new Engine(supervisor.own(ReadySolver.load(method)), method.toString(), null);
        supervisor.start("worker", new WorkerService(cluster, supervisor.meters(), engines));
    }

    /** Each solve holds one model from start to end, so its plan names the version that made it. */
    private static EngineSource following(Supervisor supervisor, Method method, Device device) {
        ModelFollower models = new ModelFollower(supervisor.cluster(), device);
        supervisor.start("model follower", models);
        return solve -> models.withPipeline(pipeline -> {
            Engine engine = new Engine(method.solver(pipeline), method.toString(), pipeline.modelVersion());
            engine.lend(solve);
            return engine;
        });
    }
}
