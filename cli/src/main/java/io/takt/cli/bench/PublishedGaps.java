package io.takt.cli.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The mean gaps that the paper reports. */
final class PublishedGaps {
    static final String CREDIT = """
            "paper" is the mean gap in Tables 3 and 4 of Liu, Chen, Jiang and Chen (2025), "Integrated Offline and
            Online Learning to Solve a Large Class of Scheduling Problems": on its own instances, to the LP bound,
            with a GPU, CPLEX and up to two hours. "<0.01" counts as 0.01 in a mean.""";

    private record Key(PaperRow row, String method) {}

    private final Map<Key, String> gaps = new HashMap<>();

    PublishedGaps() throws IOException {
        List<String[]> lines;
        try (InputStream text = Objects.requireNonNull(PublishedGaps.class.getResourceAsStream("paper-gaps.txt"))) {
            lines = new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .filter(line -> !line.startsWith("#"))
                    .map(line -> line.strip().split(" +", -1))
                    .toList();
        }
        String[] headings = lines.get(0);
        for (String[] cells : lines.subList(1, lines.size())) {
            PaperRow row = new PaperRow(Integer.parseInt(cells[0]), Integer.parseInt(cells[1]));
            for (int column = 2; column < cells.length; column++) {
                if (!cells[column].equals("-")) {
                    gaps.put(new Key(row, headings[column]), cells[column]);
                }
            }
        }
    }

    /** In percent, as the paper prints it. */
    Optional<String> text(PaperRow row, String method) {
        return Optional.ofNullable(gaps.get(new Key(row, method)));
    }

    Optional<Double> value(PaperRow row, String method) {
        return text(row, method).map(text -> Double.valueOf(text.replace("<", "")));
    }
}
