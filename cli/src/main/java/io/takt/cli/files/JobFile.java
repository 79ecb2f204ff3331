package io.takt.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import io.takt.cli.files.internal.DoubtsException;
import io.takt.cli.files.internal.Findings;
import io.takt.cli.files.internal.Plannable;
import io.takt.cli.files.internal.ReadFile;
import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads a list of jobs, with the tables that come with it. */
public final class JobFile {
    private static final String STANDARD_INPUT = "-";

    private JobFile() {}

    /** One problem for each machine, in the order that the file first names them. Warnings are dropped. */
    public static List<Problem> read(Path file) {
        return loneMachines(readWithShops(name(file), bytes(file), Hints.none(Clock.systemUTC()), warning -> {}));
    }

    static List<Plannable> readWithShops(String source, byte[] content, Hints hints, Consumer<String> warnings) {
        return read(content, hints, findings(source, warnings)).parts();
    }

    static Findings findings(String source, Consumer<String> warnings) {
        return new Findings(source, warning -> warnings.accept(source + ": " + warning));
    }

    static ReadFile read(byte[] content, Hints hints, Findings findings) {
        return naming(findings.source(), () -> {
            List<Sheet> sheets = new ArrayList<>(
                    hints.sheets().assign(Formats.sheets(content, Sheet.Role.JOBS, hints, findings), hints.mapping()));
            // A table that the user names stands in place of the file's own.
            for (Sheet sheet : List.copyOf(sheets)) {
                if (hints.tables().stream().anyMatch(table -> table.role().equals(sheet.role()))
                        || (hints.calendar() && sheet.is(Sheet.Role.SHIFTS))) {
                    findings.accept("ignored " + sheet + ", since an option gives the "
                            + sheet.role().orElseThrow());
                    sheets.remove(sheet);
                }
            }
            sheets.addAll(hints.tables());
            Readings.describe(sheets, findings);
            List<Sheet> shifts =
                    sheets.stream().filter(sheet -> sheet.is(Sheet.Role.SHIFTS)).toList();
            List<JsonNode> calendars = ShiftTable.read(shifts, hints, findings);
            ReadFile file = new JobTable(sheets, calendars.isEmpty() ? hints : hints.withCalendar(), findings).read();
            if (calendars.isEmpty()) {
                return file;
            }
            CalendarFile hours = CalendarFile.of(
                    shifts.get(0).toString(), calendars, hints.clock().getZone());
            hours.check(file.parts(), findings);
            return file.with(hours.apply(file.parts()));
        });
    }

    /** The changeovers, machines or shifts in a file of their own. */
    static List<Sheet> tables(String source, byte[] content, Sheet.Role role, Hints hints, Consumer<String> warnings) {
        return naming(source, () -> {
            List<Sheet> all = Formats.sheets(content, role, hints.withoutSheets(), findings(source, warnings)).stream()
                    .filter(sheet -> !sheet.grid().lines().isEmpty())
                    .toList();
            List<Sheet> named = all.stream()
                    .filter(sheet -> SheetRoles.byName(sheet.name()).equals(Optional.of(role)))
                    .toList();
            if (all.isEmpty()) {
                throw new InvalidInputException("is empty");
            }
            return (named.isEmpty() ? all : named)
                    .stream()
                            .map(sheet -> (sheet.name().isEmpty() ? sheet.named(source) : sheet)
                                    .as(sheet.role().orElse(role)))
                            .toList();
        });
    }

    /** Refuses a shop. */
    static List<Problem> loneMachines(List<Plannable> all) {
        return all.stream()
                .map(part -> {
                    if (part instanceof Problem problem) {
                        return problem;
                    }
                    throw new InvalidInputException(
                            part.source() + " has a choice of machines, changeovers, routings, or jobs that are"
                                    + " unbroken or take no time, which this command cannot plan; use 'takt solve'");
                })
                .toList();
    }

    static String name(Path file) {
        return isStandardInput(file) ? "stdin" : file.toString();
    }

    /** Reads no further than the limit, so that an endless stream is refused too. */
    static byte[] bytes(Path file) {
        return naming(name(file), () -> {
            try (InputStream input = isStandardInput(file) ? System.in : Files.newInputStream(file)) {
                byte[] content = input.readNBytes(Limits.FILE_BYTES + 1);
                if (content.length > Limits.FILE_BYTES) {
                    throw Limits.exceeded(Limits.FILE_BYTES >> 20, "MB");
                }
                return content;
            } catch (NoSuchFileException e) {
                throw new InvalidInputException("no such file", e);
            } catch (AccessDeniedException e) {
                throw new InvalidInputException("permission denied", e);
            } catch (IOException e) {
                throw new InvalidInputException(
                        Files.isDirectory(file)
                                ? "is a folder; name the files in it"
                                : "cannot be read: " + e.getMessage(),
                        e);
            }
        });
    }

    /** Puts the file's name before any refusal. */
    static <T> T naming(String source, Supplier<T> reading) {
        return naming(() -> source, reading);
    }

    static <T> T naming(Supplier<String> source, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (DoubtsException e) {
            throw e;
        } catch (InvalidInputException e) {
            throw new InvalidInputException(source.get() + ": " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            // The limits keep real files well clear of this; a forged cell address can still ask a parser for
            // gigabytes.
            throw new InvalidInputException(source.get() + ": too large for the memory that Java has; split it", e);
        }
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals(STANDARD_INPUT);
    }
}
