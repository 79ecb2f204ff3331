package io.takt.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** What a command printed, and how it ended. */
public record Finished(int status, String out, String err) {
    private static final int PATIENCE_MINUTES = 4;

    /** Runs Takt inside this JVM. */
    public static Finished takt(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Takt.commandLine()
                .setOut(new PrintWriter(out, true))
                .setErr(new PrintWriter(err, true))
                .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Finished(status, out.toString(), err.toString());
    }

    /** Runs a new JVM on the tests' class path. */
    public static Finished java(List<String> arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dai.djl.offline=true",
                "-DOPT_OUT_TRACKING=true",
                "-cp",
                System.getProperty("java.class.path")));
        command.addAll(arguments);
        return process(new ProcessBuilder(command));
    }

    public static Finished process(ProcessBuilder builder) throws IOException, InterruptedException {
        Path out = Files.createTempFile("takt", ".out");
        Path err = Files.createTempFile("takt", ".err");
        Process process =
                builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
        try {
            if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
                throw new AssertionError(builder.command() + " did not end: " + Files.readString(err));
            }
            return new Finished(process.exitValue(), Files.readString(out), Files.readString(err));
        } finally {
            process.destroyForcibly();
            Files.delete(out);
            Files.delete(err);
        }
    }
}
