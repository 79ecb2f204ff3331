package io.takt.cli.files;

import java.util.List;
import java.util.regex.Pattern;

/** A job's machines in one cell, in the order that it visits them: {@code Saw > Mill > Saw}. */
final class Routes {
    private static final Pattern HEADING = Pattern.compile(
            "(process |machine |job )?(route|routing|flow|path)|(machine|process|operations?) (sequence|order)");
    private static final Pattern ARROW = Pattern.compile("[-=]*+>|→");
    private static final Pattern BETWEEN = Pattern.compile("[-=]*+>|[→,;|]|(?<=\\d)[- ](?=\\p{L}++\\d)");

    private Routes() {}

    static boolean named(Heading heading) {
        return HEADING.matcher(heading.words()).matches();
    }

    /** Whether a column lists routes, as its heading or its arrows show. */
    static boolean listedIn(Column column) {
        return named(column.heading())
                ? column.filled().anyMatch(cell -> stops(cell).size() > 1)
                : column.filled()
                        .anyMatch(cell -> ARROW.matcher(cell.text()).find()
                                && !cell.text().matches(".*(> ?\\d|<).*")
                                && stops(cell).size() > 1);
    }

    static List<String> stops(Cell cell) {
        return BETWEEN.splitAsStream(cell.written().replaceAll("[\\[\\]'\"]", ""))
                .map(name -> Cell.of(name).name())
                .filter(name -> !name.isEmpty())
                .toList();
    }

    static String needsTimes(Heading heading) {
        return "lists a route, but no column has a time for each of its machines; list those too, as in 3;4;5, or give each step a row, or use "
                + Mapping.ignoring(heading);
    }
}
