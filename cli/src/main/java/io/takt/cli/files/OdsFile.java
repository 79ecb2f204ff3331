package io.takt.cli.files;

import static java.util.Objects.requireNonNullElse;

import io.takt.cli.files.internal.OwnTable;
import java.io.InputStream;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * The sheets of an OpenDocument spreadsheet. It is streamed, because such a file repeats its empty cells by the million,
 * and a library that builds the whole sheet would spell them all out.
 */
final class OdsFile {
    private static final String OFFICE = "urn:oasis:names:tc:opendocument:xmlns:office:1.0";
    private static final String TABLE = "urn:oasis:names:tc:opendocument:xmlns:table:1.0";
    private static final String TEXT = "urn:oasis:names:tc:opendocument:xmlns:text:1.0";
    private static final String STYLE = "urn:oasis:names:tc:opendocument:xmlns:style:1.0";

    // The numbers of a workbook's built-in formats, which have the same meaning.
    private static final int DATE = 14;
    private static final int DATE_TIME = 22;
    private static final int SPAN = 46;

    private final XMLStreamReader xml;
    private final SheetNumbers numbers = new SheetNumbers(false);

    private OdsFile(XMLStreamReader xml) {
        this.xml = xml;
    }

    static List<Sheet> read(InputStream content, SheetRoles roles) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        return new OdsFile(factory.createXMLStreamReader(content)).sheets(roles);
    }

    private List<Sheet> sheets(SheetRoles roles) throws XMLStreamException {
        Limits.Sheets sheets = new Limits.Sheets();
        List<String> names = new ArrayList<>();
        Set<String> hiddenStyles = new HashSet<>();
        String style = "";
        while (xml.hasNext()) {
            xml.next();
            if (opens("style")) {
                style = attribute(STYLE, "name");
            } else if (opens("table-properties") && attribute(TABLE, "display").equals("false")) {
                hiddenStyles.add(style);
            } else if (opens("table")) {
                String name = attribute(TABLE, "name");
                names.add(name);
                if (roles.wants(name, !hiddenStyles.contains(attribute(TABLE, "style-name")))) {
                    sheets.add(sheet(name));
                }
            }
        }
        roles.check(names);
        return sheets.list();
    }

    private Sheet sheet(String name) throws XMLStreamException {
        Grid.Builder grid = new Grid.Builder();
        int hiddenRow = 0;
        int number = 1;
        while (nextWithin("table")) {
            if (opens("table-row")) {
                int repeats = count(TABLE, "number-rows-repeated");
                boolean hidden = attribute(TABLE, "visibility").matches("collapse|filter");
                List<Cell> cells = row();
                for (int copy = 0; copy < repeats && !cells.isEmpty(); copy++) {
                    grid.add(number + copy, cells);
                }
                hiddenRow = hiddenRow == 0 && hidden && !cells.isEmpty() ? number : hiddenRow;
                number = Math.addExact(number, repeats);
            }
        }
        return Sheet.of(name, grid.build(Grid.Shape.SHEET), hiddenRow);
    }

    private List<Cell> row() throws XMLStreamException {
        List<Cell> cells = new ArrayList<>();
        int index = 0;
        while (nextWithin("table-row")) {
            if (opens("table-cell") || opens("covered-table-cell")) {
                int repeats = count(TABLE, "number-columns-repeated");
                Cell cell = cell();
                for (int copy = 0; copy < repeats && !cell.blank(); copy++) {
                    Grid.put(cells, index + copy, cell);
                }
                index = Math.addExact(index, repeats);
            }
        }
        return cells;
    }

    private Cell cell() throws XMLStreamException {
        String type = attribute(OFFICE, "value-type");
        String formula = attribute(TABLE, "formula");
        String value = attribute(OFFICE, type.equals("date") || type.equals("time") ? type + "-value" : "value");
        String text = text(xml.getLocalName());
        if (value.isEmpty() || (!formula.isEmpty() && text.startsWith("#"))) {
            return Cell.of(type.isEmpty() && text.isEmpty() ? formula.replaceFirst("^\\w++:", "") : text);
        }
        return switch (type) {
            case "date" ->
                value.contains("T")
                        ? number(
                                OwnTable.serial(LocalDateTime.parse(value, DateTimeFormatter.ISO_DATE_TIME)),
                                DATE_TIME,
                                "yyyy-mm-dd hh:mm")
                        : number(OwnTable.serial(LocalDate.parse(value).atStartOfDay()), DATE, "yyyy-mm-dd");
            case "time" ->
                number(
                        (double) Duration.parse(value).toMillis()
                                / Duration.ofDays(1).toMillis(),
                        SPAN,
                        "[h]:mm");
            default -> number(Double.parseDouble(value), 0, null);
        };
    }

    private Cell number(double value, int formatId, @Nullable String format) {
        return numbers.cell(Double.toString(value), formatId, format);
    }

    /** The paragraphs of a cell, without its comments. */
    private String text(String element) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean inParagraph = false;
        while (nextWithin(element)) {
            if (opens("annotation")) {
                text("annotation");
            } else if (opens("p") || opens("line-break")) {
                text.append(text.isEmpty() ? "" : "\n");
                inParagraph = true;
            } else if (opens("s") || opens("tab")) {
                text.append(opens("s") ? " ".repeat(Math.min(count(TEXT, "c"), Limits.NESTING)) : "\t");
            } else if (xml.isCharacters() && inParagraph) {
                text.append(xml.getText());
            } else if (xml.isEndElement() && xml.getLocalName().equals("p")) {
                inParagraph = false;
            }
        }
        return text.toString();
    }

    private boolean nextWithin(String element) throws XMLStreamException {
        xml.next();
        return !(xml.isEndElement() && xml.getLocalName().equals(element));
    }

    private boolean opens(String element) {
        return xml.isStartElement() && xml.getLocalName().equals(element);
    }

    private String attribute(String namespace, String name) {
        return requireNonNullElse(xml.getAttributeValue(namespace, name), "");
    }

    private int count(String namespace, String name) {
        String count = attribute(namespace, name);
        return count.isEmpty() ? 1 : Math.max(1, Integer.parseInt(count));
    }
}
