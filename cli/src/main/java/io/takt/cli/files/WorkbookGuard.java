package io.takt.cli.files;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Unpacks a workbook once without keeping it, so that a small archive of huge or deep XML never reaches the parser. */
final class WorkbookGuard {
    private static final int MAX_TEXT_BYTES = 1 << 20;

    /** Of a cell in a sheet: worksheet, sheetData, row, c. */
    private static final int CELL_DEPTH = 4;

    private long unpacked;
    private boolean sheet;
    private int cellsInRow;
    private int depth;
    private int sinceTag;
    private byte previous;

    private WorkbookGuard() {}

    static void check(ZipFile zip) throws IOException {
        WorkbookGuard guard = new WorkbookGuard();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            String name = entry.getName().toLowerCase(Locale.ROOT);
            guard.sheet = name.contains("worksheets/");
            try (InputStream part = zip.getInputStream(entry)) {
                guard.scan(part, name.endsWith(".xml") || name.endsWith(".rels"));
            }
        }
    }

    private void scan(InputStream part, boolean xml) throws IOException {
        depth = 0;
        sinceTag = 0;
        byte[] buffer = new byte[1 << 16];
        for (int length = part.read(buffer); length >= 0; length = part.read(buffer)) {
            unpacked += length;
            if (unpacked > Limits.UNPACKED_BYTES) {
                throw Limits.exceeded(Limits.UNPACKED_BYTES >> 20, "MB once unpacked");
            }
            if (xml) {
                follow(buffer, length);
            }
        }
    }

    private void follow(byte[] xml, int length) {
        byte before = previous;
        int lastTag = -sinceTag;
        for (int i = 0; i < length; i++) {
            byte next = xml[i];
            if (before == '<') {
                lastTag = i;
                tag(next);
            } else if (next == '>' && before == '/') {
                depth--;
            }
            before = next;
        }
        previous = before;
        sinceTag = length - lastTag;
        if (sinceTag > MAX_TEXT_BYTES) {
            throw Limits.exceeded(MAX_TEXT_BYTES >> 20, "MB in one cell");
        }
    }

    private void tag(byte first) {
        if (first == '/') {
            depth--;
        } else if (first != '?' && first != '!') {
            depth++;
            cellsInRow = depth < CELL_DEPTH ? 0 : cellsInRow + (depth == CELL_DEPTH ? 1 : 0);
        }
        if (depth > Limits.NESTING) {
            throw new InvalidInputException("is nested more than " + Limits.NESTING + " levels deep");
        }
        if (sheet && cellsInRow > Limits.COLUMNS) {
            throw Limits.exceeded(Limits.COLUMNS, "columns");
        }
    }
}
