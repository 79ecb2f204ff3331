package io.takt.cli;

import io.takt.cli.files.internal.DoubtsException;
import io.takt.cli.logging.Logging;
import io.takt.cli.output.Terminal;
import io.takt.core.InvalidInputException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever went wrong into one message and an exit status. */
final class Complaint {
    private static final String DEBUG_VARIABLE = "TAKT_DEBUG";

    /** Built ahead, since there may be no memory to build it later. */
    private static final String OUT_OF_MEMORY = "out of memory with a heap of "
            + (Runtime.getRuntime().maxMemory() >> 20) + " MB; allow more, such as TAKT_JAVA_OPTS=-Xmx8g";

    private Complaint() {}

    static int report(Throwable failure, PrintWriter err) {
        Throwable cause = unwrap(failure);
        List<String> lines = cause instanceof DoubtsException doubts ? doubts.lines() : List.of(describe(cause));
        err.println(lines.stream()
                .map(line -> Terminal.safe(Logging.masked(line)))
                .collect(Collectors.joining(System.lineSeparator() + "  ", "takt: ", "")));
        if (System.getenv(DEBUG_VARIABLE) != null) {
            failure.printStackTrace(err);
        }
        err.flush();
        return cause instanceof InvalidInputException ? ExitCode.USAGE : ExitCode.SOFTWARE;
    }

    static int reportUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        err.println("takt: " + Terminal.safe(String.valueOf(mistake.getMessage())));
        UnmatchedArgumentException.printSuggestions(mistake, err);
        err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
        err.flush();
        return ExitCode.USAGE;
    }

    private static Throwable unwrap(Throwable failure) {
        boolean wrapper = failure instanceof CommandLine.ExecutionException
                || failure instanceof ExecutionException
                || failure instanceof CompletionException
                || failure instanceof ExceptionInInitializerError
                || failure instanceof UncheckedIOException;
        Throwable cause = failure.getCause();
        return cause != null && (wrapper || cause instanceof OutOfMemoryError) ? unwrap(cause) : failure;
    }

    private static String describe(Throwable failure) {
        String message = failure.getMessage();
        if (failure instanceof OutOfMemoryError) {
            return OUT_OF_MEMORY;
        } else if (failure instanceof NoSuchFileException) {
            return message + ": no such file or folder";
        } else if (failure instanceof AccessDeniedException) {
            return message + ": permission denied";
        } else if (failure instanceof FileAlreadyExistsException) {
            return message + ": a file of that name is in the way";
        } else if (message == null || failure instanceof Error || failure instanceof NullPointerException) {
            return "unexpected " + failure + "; set " + DEBUG_VARIABLE + "=1 to see where";
        }
        return message.strip().replaceAll("\\s*\\R\\s*", " ");
    }
}
