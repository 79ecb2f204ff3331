package io.takt.cli.load;

import static java.util.Objects.requireNonNull;

import io.takt.cli.embedded.EmbeddedCluster;
import io.takt.cli.embedded.ScratchFolder;
import io.takt.cli.output.TextTable;
import io.takt.cli.solve.Method;
import io.takt.cli.solve.ReadySolver;
import io.takt.cli.stack.Lifetime;
import io.takt.cli.stack.SettingsOptions;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import io.takt.schemas.Settings;
import io.takt.schemas.events.Limits;
import io.takt.streams.worker.Engine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Measures the services on an embedded broker, all in this process. */
@Command(name = "stream", description = "Measure the planner and worker under load, and in a simulated shop.")
public final class StreamBenchCommand implements Runnable {
    private static final int FACTOR = 10;
    private static final EventMix PLANTS = new EventMix(10, 1000, new Plant(15));
    private static final int PLANTS_RATE = 200;

    enum Part {
        STEADY,
        PLANTS,
        PEAK,
        SCALE,
        SHOP
    }

    @Parameters(
            paramLabel = "PART",
            description = "Any of: steady (latency, lag and memory), plants (the same for whole shops, with quotes),"
                    + " peak (intake beside a bare pass-through), scale"
                    + " (ten times the machines or backlog), shop (cost beside dispatch rules). Default: all.")
    private List<Part> parts = new ArrayList<>();

    @Option(names = "--rate", paramLabel = "N", description = "Events a second (default: 2000).")
    private int rate = 2000;

    @Option(names = "--machines", paramLabel = "N", description = "Machines under load (default: 200).")
    private int machines = 200;

    @Option(names = "--backlog", paramLabel = "N", description = "Open jobs on each (default: 50).")
    private int backlog = 50;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Of steady and of plants (default: 5m). Warm-ups and each scale run take a fifteenth of it.")
    private Duration duration = Duration.ofMinutes(5);

    @Option(names = "--events", paramLabel = "N", description = "Events in the peak run (default: 1000000).")
    private int events = 1_000_000;

    @Option(names = "--method", paramLabel = "METHOD", description = "The worker's, as for solve (default: auto).")
    private Method method = Method.AUTO;

    @Option(names = "--shop-machines", paramLabel = "N", description = "Machines in the shop (default: 20).")
    private int shopMachines = 20;

    @Option(names = "--shop-jobs", paramLabel = "N", description = "Jobs for each of them (default: 500).")
    private int shopJobs = 500;

    @Option(names = "--seed", paramLabel = "N", description = "Draws the shop's jobs (default: 0).")
    private long seed;

    @Mixin
    private SettingsOptions sources;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        check("--rate", rate, 1_000_000);
        check("--machines", machines, 1_000_000);
        check("--backlog", backlog, Limits.OPEN_JOBS / FACTOR - 1);
        check("--duration in seconds", duration.toSeconds(), Duration.ofDays(1).toSeconds());
        check("--events", events, 20_000_000);
        check("--shop-machines", shopMachines, 10_000);
        check("--shop-jobs", shopJobs, 1_000_000);
        Settings settings = sources.settings().withDefault("topics.partitions", "4");
        if (wants(Part.STEADY) || wants(Part.PLANTS) || wants(Part.PEAK) || wants(Part.SCALE)) {
            Lifetime.run(lifetime -> underLoad(lifetime, settings));
        }
        if (wants(Part.SHOP)) {
            say("Shop: weighted minutes late for each job, over %d machines of %d jobs", shopMachines, shopJobs);
            print(new ShopBench(settings, shopMachines, shopJobs, seed).run());
        }
    }

    private void underLoad(Lifetime lifetime, Settings given) {
        ScratchFolder folder = lifetime.own(new ScratchFolder());
        Settings settings =
                lifetime.own(EmbeddedCluster.start(folder.path(), 0, 0)).applyTo(given);
        ReadySolver solver = lifetime.own(ReadySolver.load(method));
        Engine engine = new Engine(
                solver.bare(), method.toString(), solver.modelVersion().orElse(null));
        if (wants(Part.STEADY)) {
            say(
                    "Steady: %d events a second over %d machines of %d open jobs, for %s",
                    rate, machines, backlog, Durations.format(duration));
            steady(settings, engine, new EventMix(machines, backlog), rate);
        }
        if (wants(Part.PLANTS)) {
            say(
                    "Plants: %d events a second over %d shops of %d machines and %d open steps, for %s",
                    PLANTS_RATE,
                    PLANTS.machines(),
                    requireNonNull(PLANTS.plant()).machines(),
                    PLANTS.backlog(),
                    Durations.format(duration));
            steady(settings, engine, PLANTS, PLANTS_RATE);
        }
        if (wants(Part.SCALE)) {
            scale(settings, engine);
        }
        if (wants(Part.PEAK)) {
            peak(settings);
        }
    }

    private void steady(Settings settings, Engine engine, EventMix traffic, int itsRate) {
        SteadyRun.Result result = SteadyRun.run(settings, engine, traffic, itsRate, shortRun(), duration);
        print(result.periods());
        print("Event to first plan", result.latencies());
        if (result.quotes().count() > 0) {
            print(result.quotes().count() + " quotes", result.quotes());
        }
        say(
                "  %.0f plans and %.0f solves a second; the planner used %.2f cores%n",
                result.plans(), result.solves(), result.plannerCores());
    }

    private void peak(Settings settings) {
        say("Peak: %d waiting events over %d machines of %d open jobs", events, machines, backlog);
        PeakRun run = new PeakRun(settings, new EventMix(machines, backlog), events);
        TextTable table = new TextTable("Round", ">Planner events/s", ">Pass-through events/s", ">Ratio");
        for (String round : List.of("warm-up", "1", "2")) {
            double planner = run.planner();
            double copy = run.passThrough();
            table.row(round, text("%.0f", planner), text("%.0f", copy), text("%.2f", planner / copy));
        }
        print(table);
        say("");
    }

    private void scale(Settings settings, Engine engine) {
        say("Scale: the planner's processor time, at the same rate of events for each machine");
        int few = Math.max(1, machines / FACTOR);
        TextTable table = new TextTable(">Machines", ">Backlog", ">Events/s", ">Cores", ">Times", ">p99 ms");
        double base = 0;
        for (EventMix traffic : List.of(
                new EventMix(few, backlog), new EventMix(few * FACTOR, backlog), new EventMix(few, backlog * FACTOR))) {
            int itsRate = (int) Math.max(1, (long) rate * traffic.machines() / machines);
            SteadyRun.Result result =
                    SteadyRun.run(settings, engine, traffic, itsRate, shortRun().dividedBy(4), shortRun());
            base = base == 0 ? result.plannerCores() : base;
            table.row(
                    String.valueOf(traffic.machines()),
                    String.valueOf(traffic.backlog()),
                    String.valueOf(itsRate),
                    text("%.3f", result.plannerCores()),
                    text("%.1f", result.plannerCores() / base),
                    String.valueOf(result.latencies().quantileMs(0.99)));
        }
        print(table);
        say("");
    }

    private Duration shortRun() {
        return duration.dividedBy(15);
    }

    private boolean wants(Part part) {
        return parts.isEmpty() || parts.contains(part);
    }

    private void print(String what, Latencies latencies) {
        say(
                "  %s: p50 %d ms, p99 %d ms, most %d ms",
                what, latencies.quantileMs(0.5), latencies.quantileMs(0.99), latencies.quantileMs(1));
    }

    private void print(TextTable table) {
        table.print(spec.commandLine().getOut());
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private void say(String format, Object... values) {
        spec.commandLine().getOut().println(text(format, values));
        spec.commandLine().getOut().flush();
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
    private static String text(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }

    private static void check(String option, long value, long most) {
        if (value < 1 || value > most) {
            throw new InvalidInputException(option + " is " + value + "; it must be between 1 and " + most);
        }
    }
}
