package io.takt.cli.files.internal;

import io.takt.core.InvalidInputException;
import java.util.List;
import java.util.stream.Stream;

/** All that the user must decide about a file before it can be planned. */
public final class DoubtsException extends InvalidInputException {
    private static final long serialVersionUID = 1L;

    private final String[] lines;

    DoubtsException(String source, List<String> doubts) {
        this(
                doubts.size() == 1
                        ? new String[] {source + ": " + doubts.get(0)}
                        : Stream.concat(
                                        Stream.of(source + ": " + doubts.size() + " things need your decision:"),
                                        doubts.stream().map(doubt -> "- " + doubt))
                                .toArray(String[]::new));
    }

    private DoubtsException(String[] lines) {
        super(String.join(" ", lines));
        this.lines = lines;
    }

    /** The message, with a line for each doubt. */
    public List<String> lines() {
        return List.of(lines);
    }
}
