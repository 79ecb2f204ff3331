package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Splits a file into its tables. The content decides the format, since names lie and standard input has none. */
final class Formats {
    private static final byte[] ZIP = HexFormat.of().parseHex("504b0304");
    private static final byte[] OLD_OFFICE = HexFormat.of().parseHex("d0cf11e0");
    private static final byte[] GZIP = HexFormat.of().parseHex("1f8b");
    private static final Pattern DOCUMENT = Pattern.compile("%PDF|<\\?xml|(?i:<!doctype|<html)");

    private Formats() {}

    /** @param role what a file of one table holds */
    static List<Sheet> sheets(byte[] content, Sheet.Role role, Hints hints, Consumer<String> warnings) {
        if (Encodings.startsWith(content, ZIP) || Encodings.startsWith(content, OLD_OFFICE)) {
            return workbook(content, hints.sheets());
        }
        if (Encodings.startsWith(content, GZIP)) {
            throw new InvalidInputException("is compressed; unpack it first, as in: gunzip -c FILE | takt solve -");
        }
        String text = Encodings.decode(content, hints.encoding(), warnings);
        if (DOCUMENT.matcher(text).lookingAt()) {
            throw new InvalidInputException("is PDF, XML or a web page; save the jobs as CSV, XLSX or JSON");
        }
        if (!JsonText.looksLikeJson(text)) {
            return List.of(DelimitedText.read(text, role, hints.mapping()));
        }
        List<JsonText.Value> values = JsonText.parse(text);
        if (role != Sheet.Role.JOBS && !values.isEmpty()) {
            return JsonTables.alone(role, values.get(0).node());
        }
        List<Sheet> sheets = new ArrayList<>(
                values.size() == 1 ? JsonTables.takeFrom(values.get(0).node(), hints) : List.of());
        sheets.add(0, Sheet.ofText(JsonJobs.read(values, hints.mapping()), ""));
        return sheets;
    }

    private static List<Sheet> workbook(byte[] content, SheetRoles roles) {
        boolean zipped = Encodings.startsWith(content, ZIP);
        try {
            return zipped ? unzipped(content, roles) : XlsFile.read(content, roles);
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw new InvalidInputException(
                    "is damaged, " + (zipped ? "" : "has a password, ")
                            + "or is not a workbook; open it and save it again",
                    e);
        }
    }

    private static List<Sheet> unzipped(byte[] content, SheetRoles roles) throws IOException, XMLStreamException {
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get()) {
            ZipArchiveEntry openDocument = zip.getEntry("content.xml");
            if (openDocument == null && zip.getEntry("[Content_Types].xml") == null) {
                throw new InvalidInputException("is an archive; unpack it first");
            }
            WorkbookGuard.check(zip);
            if (openDocument != null) {
                return OdsFile.read(zip.getInputStream(openDocument), roles);
            }
            boolean styled = Collections.list(zip.getEntries()).stream()
                    .anyMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith("styles.xml"));
            return XlsxFile.read(content, styled, roles);
        }
    }
}
