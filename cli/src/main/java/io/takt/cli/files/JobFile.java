package io.takt.cli.files;

import io.takt.cli.files.internal.Plannable;
import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Reads a list of jobs. The content decides the format, since names lie and standard input has none. */
public final class JobFile {
    private static final String STANDARD_INPUT = "-";
    private static final byte[] ZIP = HexFormat.of().parseHex("504b0304");
    private static final byte[] OLD_OFFICE = HexFormat.of().parseHex("d0cf11e0");
    private static final byte[] GZIP = HexFormat.of().parseHex("1f8b");

    private JobFile() {}

    /** One problem for each machine, in the order that the file first names them. Warnings are dropped. */
    public static List<Problem> read(Path file) {
        return loneMachines(readWithShops(file));
    }

    /** The same, for a caller that plans shops too. */
    public static List<Plannable> readWithShops(Path file) {
        return readWithShops(name(file), bytes(file), Hints.none(Clock.systemUTC()), warning -> {});
    }

    static List<Problem> read(String source, byte[] content, Hints hints, Consumer<String> warnings) {
        return loneMachines(readWithShops(source, content, hints, warnings));
    }

    static List<Plannable> readWithShops(String source, byte[] content, Hints hints, Consumer<String> warnings) {
        Consumer<String> named = warning -> warnings.accept(source + ": " + warning);
        ShopFields shop = new ShopFields(hints.mapping());
        return naming(source, () -> JobTable.read(source, grid(content, hints, shop, named), shop, hints, named));
    }

    static List<Problem> loneMachines(List<Plannable> all) {
        return all.stream()
                .map(part -> {
                    if (part instanceof Problem problem) {
                        return problem;
                    }
                    throw new InvalidInputException(part.source() + " has a choice of machines, changeovers, routings"
                            + " or unbroken jobs, which this command cannot plan; use 'takt solve'");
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
        try {
            return reading.get();
        } catch (InvalidInputException e) {
            throw new InvalidInputException(source + ": " + e.getMessage(), e);
        } catch (OutOfMemoryError e) {
            // The limits keep real files well clear of this; a forged cell address can still ask a parser for
            // gigabytes.
            throw new InvalidInputException(source + ": too large for the memory that Java has; split it", e);
        }
    }

    private static boolean isStandardInput(Path file) {
        return file.toString().equals(STANDARD_INPUT);
    }

    private static Grid grid(byte[] content, Hints hints, ShopFields shop, Consumer<String> warnings) {
        if (Encodings.startsWith(content, ZIP)) {
            return Workbook.read(content, hints, warnings);
        }
        if (Encodings.startsWith(content, OLD_OFFICE)) {
            throw new InvalidInputException(
                    "is an old .xls workbook, or has a password; save it as XLSX or CSV without one");
        }
        if (Encodings.startsWith(content, GZIP)) {
            throw new InvalidInputException("is compressed; unpack it first, as in: gunzip -c FILE | takt solve -");
        }
        String text = Encodings.decode(content, hints.encoding(), warnings);
        if (text.startsWith("%PDF")
                || text.startsWith("<?xml")
                || text.regionMatches(true, 0, "<!doctype", 0, 9)
                || text.regionMatches(true, 0, "<html", 0, 5)) {
            throw new InvalidInputException("is PDF, XML or a web page; save the jobs as CSV, XLSX or JSON");
        }
        return JsonText.looksLikeJson(text)
                ? JsonJobs.read(text, hints.mapping(), shop)
                : DelimitedText.read(text, hints.mapping());
    }
}
