package io.takt.cli.internal;

import io.takt.cli.Takt;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Runs a Takt command for as long as its standard input is open, which is for as long as its parent lives. */
public final class ChildProcess {
    private ChildProcess() {}

    /** With this process's Java and class path. */
    public static ProcessBuilder builder(List<String> javaOptions, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dai.djl.offline=true",
                "-DOPT_OUT_TRACKING=true",
                "--enable-native-access=ALL-UNNAMED",
                "-Dsun.misc.unsafe.memory.access=allow"));
        command.addAll(javaOptions);
        command.add(ChildProcess.class.getName());
        command.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(command);
        builder.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return builder;
    }

    public static void main(String[] args) {
        Thread watcher = new Thread(ChildProcess::exitWithParent, "takt-parent");
        watcher.setDaemon(true);
        watcher.start();
        Takt.main(args);
    }

    private static void exitWithParent() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            LoggerFactory.getLogger(ChildProcess.class).debug("Lost the pipe from the parent", e);
        }
        System.exit(1);
    }
}
