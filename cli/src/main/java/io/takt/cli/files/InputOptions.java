package io.takt.cli.files;

import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.JobReader;
import io.takt.cli.files.internal.ReadFile;
import io.takt.cli.files.internal.Sample;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import io.takt.schemas.Durations;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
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
            names = "--setups",
            paramLabel = "FILE",
            description = "Changeovers: rows of from, to and time, or a square table.")
    private @Nullable Path setups;

    @Option(names = "--machines", paramLabel = "FILE", description = "Machines, with their counts, rates and products.")
    private @Nullable Path machines;

    @Option(
            names = "--orders",
            paramLabel = "FILE",
            description =
                    "The orders' quantities and due dates, where the job file has only their times. May be repeated.")
    private List<Path> orders = new ArrayList<>();

    @Option(
            names = "--column",
            paramLabel = "HEADING=FIELD",
            description =
                    "Map or ignore a column, or give its unit: Priority=weight, Setup=ignore, Run=duration:h. May be repeated.")
    private List<String> columns = new ArrayList<>();

    @Option(
            names = "--sheet",
            paramLabel = "NAME[=ROLE]",
            description =
                    "The sheet of the jobs, or that of the setups, machines, shifts or orders, or one to ignore. May be repeated.")
    private List<String> sheets = new ArrayList<>();

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "Take these options from a file, which 'takt check' can write.")
    private @Nullable Path mapping;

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
            names = "--day",
            paramLabel = "TIME",
            description = "The work in a duration of one day, such as 8h (default: 24h).")
    private @Nullable String day;

    @Option(
            names = "--date-order",
            paramLabel = "dmy|mdy",
            description = "How to read 01/02/2031, if no date shows it.")
    private Hints.@Nullable DateOrder dateOrder;

    @Option(names = "--decimal", paramLabel = "point|comma", description = "How to read 1,250, if no number shows it.")
    private Hints.@Nullable DecimalMark decimal;

    @Option(names = "--encoding", paramLabel = "NAME", description = "The code page of text, such as windows-1251.")
    private @Nullable String encoding;

    /** Reads every file before any is solved, and refuses a shop. With none, reads a sample of lone machines. */
    public List<Problem> read(List<Path> files) {
        return JobFile.loneMachines(ReadFile.partsOf(reader().read(files, Sample.LONE_MACHINES)));
    }

    /** For a running shop: every problem is on the clock, and starts now unless {@code --start} says otherwise. */
    public List<Problem> readLive(List<Path> files) {
        return JobFile.loneMachines(ReadFile.partsOf(reader().readLive(files)));
    }

    /** For Takt's own commands; what it returns is internal, and promises nothing. */
    public JobReader reader() {
        return new OptionsReader();
    }

    private List<ReadFile> read(List<Path> files, Sample sample, Hints.Purpose purpose) {
        return read(files, sample, purpose, source -> JobFile.findings(source, this::warn), this::warn);
    }

    private List<ReadFile> read(
            List<Path> files,
            Sample sample,
            Hints.Purpose purpose,
            Function<String, Findings> findings,
            Consumer<String> warnings) {
        if (mapping != null) {
            takeDefaults(mapping);
        }
        ZoneId given = zone == null ? ZoneId.systemDefault() : Dates.zone(zone);
        Optional<Sample> bundled = files.isEmpty() ? Optional.of(sample) : Optional.empty();
        Optional<CalendarFile> calendars = calendars(bundled, given);
        ZoneId local = zone == null ? calendars.map(CalendarFile::zone).orElse(given) : given;
        Hints own = hints(Clock.system(local), calendars.isPresent(), purpose);
        Hints hints = own.with(tables(bundled, own, warnings));
        List<ReadFile> read = files.isEmpty()
                ? List.of(JobFile.read(Sample.bytes(sample.jobs()), hints, findings.apply(sample.jobs())))
                : files.stream()
                        .map(file -> JobFile.read(JobFile.bytes(file), hints, findings.apply(JobFile.name(file))))
                        .toList();
        calendars.ifPresent(file -> file.check(ReadFile.partsOf(read), warnings));
        return read.stream()
                .map(each -> calendars
                        .map(file -> each.with(file.apply(each.parts())))
                        .orElse(each))
                .toList();
    }

    /** The command line comes first. Files are named from the mapping's own folder. */
    private void takeDefaults(Path file) {
        InputOptions saved = MappingFile.read(file);
        UnaryOperator<Path> beside = other -> file.toAbsolutePath().resolveSibling(other);
        calendar = calendar == null && saved.calendar != null ? beside.apply(saved.calendar) : calendar;
        setups = setups == null && saved.setups != null ? beside.apply(saved.setups) : setups;
        machines = machines == null && saved.machines != null ? beside.apply(saved.machines) : machines;
        orders = orders.isEmpty() ? saved.orders.stream().map(beside).toList() : orders;
        columns = Stream.concat(columns.stream(), saved.columns.stream()).toList();
        sheets =
                Stream.concat(sheets.stream(), saved.sheets.stream()).distinct().toList();
        start = start == null ? saved.start : start;
        zone = zone == null ? saved.zone : zone;
        unit = unit == null ? saved.unit : unit;
        day = day == null ? saved.day : day;
        dateOrder = dateOrder == null ? saved.dateOrder : dateOrder;
        decimal = decimal == null ? saved.decimal : decimal;
        encoding = encoding == null ? saved.encoding : encoding;
    }

    private Optional<CalendarFile> calendars(Optional<Sample> sample, ZoneId local) {
        if (calendar != null) {
            return Optional.of(CalendarFile.read(JobFile.name(calendar), JobFile.bytes(calendar), local, this::warn));
        }
        return sample.map(Sample::calendar).map(name -> CalendarFile.read(name, Sample.bytes(name), local, this::warn));
    }

    private List<Sheet> tables(Optional<Sample> sample, Hints hints, Consumer<String> warnings) {
        List<Sheet> tables = new ArrayList<>();
        if (setups != null) {
            tables.addAll(
                    JobFile.tables(JobFile.name(setups), JobFile.bytes(setups), Sheet.Role.SETUPS, hints, warnings));
        } else {
            sample.flatMap(Sample::changeovers)
                    .ifPresent(name -> tables.addAll(
                            JobFile.tables(name, Sample.bytes(name), Sheet.Role.SETUPS, hints, warnings)));
        }
        if (machines != null) {
            tables.addAll(JobFile.tables(
                    JobFile.name(machines), JobFile.bytes(machines), Sheet.Role.MACHINES, hints, warnings));
        }
        orders.forEach(file -> tables.addAll(
                JobFile.tables(JobFile.name(file), JobFile.bytes(file), Sheet.Role.ORDERS, hints, warnings)));
        return tables;
    }

    private Hints hints(Clock clock, boolean withCalendar, Hints.Purpose purpose) {
        return new Hints(
                Mapping.parse(columns),
                SheetRoles.parse(sheets),
                List.of(),
                Optional.ofNullable(encoding).map(InputOptions::charset),
                Optional.ofNullable(decimal),
                Optional.ofNullable(dateOrder),
                Optional.ofNullable(unit).map(InputOptions::unit),
                Optional.ofNullable(day).map(InputOptions::day),
                Optional.ofNullable(start),
                clock,
                withCalendar,
                purpose);
    }

    private static Duration day(String text) {
        Duration day = Durations.parse(text);
        if (day.isZero() || day.compareTo(Duration.ofDays(1)) > 0) {
            throw new InvalidInputException("--day " + text + " must be above zero and at most 24h");
        }
        return day;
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

    private final class OptionsReader implements JobReader {
        @Override
        public List<ReadFile> read(List<Path> files, Sample sample) {
            return InputOptions.this.read(files, sample, Hints.Purpose.PLAN);
        }

        @Override
        public List<ReadFile> readLive(List<Path> files) {
            return InputOptions.this.read(files, Sample.LONE_MACHINES, Hints.Purpose.LIVE);
        }

        @Override
        public List<ReadFile> readHistories(List<Path> files) {
            return InputOptions.this.read(files, Sample.PLANT, Hints.Purpose.REPLAY);
        }

        @Override
        public ReadFile inspect(Optional<Path> file, Findings findings) {
            return InputOptions.this
                    .read(file.stream().toList(), Sample.PLANT, Hints.Purpose.PLAN, source -> findings, findings)
                    .get(0);
        }

        @Override
        public List<Path> otherFiles() {
            return Stream.concat(
                            Stream.of(calendar, setups, machines, mapping).flatMap(Stream::ofNullable), orders.stream())
                    .toList();
        }

        @Override
        public List<String> settings() {
            Map<String, @Nullable Object> given = new LinkedHashMap<>();
            given.put("--calendar", calendar == null ? null : calendar.toAbsolutePath());
            given.put("--setups", setups == null ? null : setups.toAbsolutePath());
            given.put("--machines", machines == null ? null : machines.toAbsolutePath());
            given.put("--zone", zone);
            given.put("--unit", unit);
            given.put("--day", day);
            given.put("--date-order", dateOrder);
            given.put("--decimal", decimal);
            given.put("--encoding", encoding);
            return Stream.concat(
                            given.entrySet().stream()
                                    .filter(entry -> entry.getValue() != null)
                                    .map(entry -> entry.getKey() + " " + entry.getValue()),
                            Stream.concat(
                                    orders.stream().map(file -> "--orders " + file.toAbsolutePath()),
                                    sheets.stream().map(sheet -> "--sheet " + sheet)))
                    .toList();
        }
    }
}
