package io.takt.cli.files;

import io.takt.cli.files.internal.Plannable;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Clock;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The options of every command that reads job lists. */
public final class InputOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--calendar", paramLabel = "FILE", description = "Shifts, breaks and outages, as JSON.")
    private @Nullable Path calendar;

    @Option(
            names = "--column",
            paramLabel = "HEADING=FIELD",
            description = "Map or ignore a column: Priority=weight, Setup=ignore. May be repeated.")
    private @Nullable List<String> columns;

    @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet to read, if several hold jobs.")
    private @Nullable String sheet;

    @Option(
            names = "--start",
            paramLabel = "TIME",
            description = "When the plan starts: now, or a clock time (default: the first release).")
    private @Nullable String start;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description =
                    "The zone of local times, such as Europe/Berlin (default: the calendar's, else this computer's).")
    private @Nullable String zone;

    @Option(
            names = "--unit",
            paramLabel = "UNIT",
            description = "The unit of plain numbers beside clock times: ms, s, min, h, d or w.")
    private @Nullable String unit;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How to read 01/02/2031, if no date shows it.")
    private Hints.@Nullable DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "How to read 1,250, if no number shows it.")
    private Hints.@Nullable DecimalMark decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The code page of text, such as windows-1251.")
    private @Nullable String encoding;

    /** Reads every file before any is solved, so that a bad one costs no waiting. With none, reads the sample. */
    public List<Problem> read(List<Path> files) {
        return JobFile.loneMachines(readWithShops(files));
    }

    /** The same, for a command that plans shops too. */
    public List<Plannable> readWithShops(List<Path> files) {
        return read(files, false);
    }

    /** For a running shop: every problem is on the clock, and starts now unless {@code --start} says otherwise. */
    public List<Problem> readLive(List<Path> files) {
        return JobFile.loneMachines(read(files, true));
    }

    private List<Plannable> read(List<Path> files, boolean live) {
        ZoneId given = zone == null ? ZoneId.systemDefault() : Dates.zone(zone);
        Optional<CalendarFile> calendars = calendars(files.isEmpty(), given);
        ZoneId local = zone == null ? calendars.map(CalendarFile::zone).orElse(given) : given;
        Hints hints = hints(Clock.system(local), calendars.isPresent(), live);
        List<Plannable> problems = files.isEmpty()
                ? JobFile.readWithShops(Sample.JOBS, Sample.bytes(Sample.JOBS), hints, this::warn)
                : files.stream()
                        .flatMap(file ->
                                JobFile.readWithShops(JobFile.name(file), JobFile.bytes(file), hints, this::warn)
                                        .stream())
                        .toList();
        return calendars.map(file -> file.apply(problems, this::warn)).orElse(problems);
    }

    private Optional<CalendarFile> calendars(boolean sample, ZoneId local) {
        if (calendar != null) {
            return Optional.of(CalendarFile.read(JobFile.name(calendar), JobFile.bytes(calendar), local, this::warn));
        }
        return sample
                ? Optional.of(CalendarFile.read(Sample.CALENDAR, Sample.bytes(Sample.CALENDAR), local, this::warn))
                : Optional.empty();
    }

    private Hints hints(Clock clock, boolean withCalendar, boolean live) {
        return new Hints(
                columns == null ? Mapping.NONE : Mapping.parse(columns),
                Optional.ofNullable(sheet),
                Optional.ofNullable(encoding).map(InputOptions::charset),
                Optional.ofNullable(decimal),
                Optional.ofNullable(dateOrder),
                Optional.ofNullable(unit).map(InputOptions::unit),
                Optional.ofNullable(start),
                clock,
                withCalendar,
                live);
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new InvalidInputException("--encoding " + name + " is unknown; use a name such as windows-1252", e);
        }
    }

    private static Unit unit(String name) {
        return Unit.named(name)
                .orElseThrow(
                        () -> new InvalidInputException("--unit " + name + " is unknown; use ms, s, min, h, d or w"));
    }

    private void warn(String warning) {
        command.commandLine().getErr().println("takt: warning: " + Terminal.safe(warning));
    }
}
