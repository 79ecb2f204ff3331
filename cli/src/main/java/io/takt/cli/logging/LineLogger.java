package io.takt.cli.logging;

import io.takt.cli.output.Terminal;
import io.takt.schemas.Failures;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;
import org.slf4j.event.Level;
import org.slf4j.helpers.LegacyAbstractLogger;
import org.slf4j.helpers.MessageFormatter;

/** Writes one line for each message, so that a job's name can forge no other. Stack traces appear only when debugging. */
final class LineLogger extends LegacyAbstractLogger {
    private static final long serialVersionUID = 1L;
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSX").withZone(ZoneOffset.UTC);

    private final boolean own;

    LineLogger(String name) {
        this.name = name;
        this.own = name.startsWith("io.takt.");
    }

    @Override
    public boolean isTraceEnabled() {
        return shows(Logging.Level.TRACE);
    }

    @Override
    public boolean isDebugEnabled() {
        return shows(Logging.Level.DEBUG);
    }

    @Override
    public boolean isInfoEnabled() {
        return shows(Logging.Level.INFO);
    }

    @Override
    public boolean isWarnEnabled() {
        return shows(Logging.Level.WARN);
    }

    @Override
    public boolean isErrorEnabled() {
        return shows(Logging.Level.ERROR);
    }

    @Override
    protected @Nullable String getFullyQualifiedCallerName() {
        return null;
    }

    @Override
    protected void handleNormalizedLoggingCall(
            Level level,
            @Nullable Marker marker,
            String pattern,
            Object @Nullable [] arguments,
            @Nullable Throwable failure) {
        String message = MessageFormatter.basicArrayFormat(pattern, arguments)
                + (failure == null ? "" : ": " + Failures.describe(failure));
        String source = name.substring(name.lastIndexOf('.') + 1);
        String line =
                TIME.format(Instant.now()) + " " + level + " " + source + ": " + Terminal.safe(Logging.masked(message));
        boolean debugging = Logging.rules().own().compareTo(Logging.Level.DEBUG) >= 0;
        System.err.println(failure != null && debugging ? line + trace(failure) : line);
    }

    private boolean shows(Logging.Level level) {
        Logging.Rules rules = Logging.rules();
        return (own ? rules.own() : rules.libraries()).compareTo(level) >= 0;
    }

    private static String trace(Throwable failure) {
        StringWriter trace = new StringWriter();
        failure.printStackTrace(new PrintWriter(trace));
        return Logging.masked(trace.toString())
                .lines()
                .map(line -> System.lineSeparator() + "    " + Terminal.safe(line.strip()))
                .collect(Collectors.joining());
    }
}
