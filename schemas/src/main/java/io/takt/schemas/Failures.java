package io.takt.schemas;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Turns a chain of exceptions into one line for a person to read. */
public final class Failures {
    private static final int MAX_DEPTH = 12;

    private Failures() {}

    /** The messages from the outermost to the root cause, leaving out those that only repeat another. */
    public static String describe(Throwable failure) {
        List<String> parts = new ArrayList<>();
        causes(failure).forEach(link -> {
            String message = link.getMessage();
            Throwable cause = link.getCause();
            boolean onlyWraps = cause != null && (message == null || message.equals(cause.toString()));
            String part = message == null ? link.getClass().getSimpleName() : message;
            if (!onlyWraps && parts.stream().noneMatch(earlier -> earlier.contains(part))) {
                parts.add(part);
            }
        });
        return String.join(": ", parts);
    }

    /** The failure itself, then its cause, and so on. */
    public static Stream<Throwable> causes(Throwable failure) {
        List<Throwable> chain = new ArrayList<>();
        for (Throwable link = failure; link != null && chain.size() < MAX_DEPTH; link = link.getCause()) {
            chain.add(link);
        }
        return chain.stream();
    }
}
