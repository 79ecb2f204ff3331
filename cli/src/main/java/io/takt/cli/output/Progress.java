package io.takt.cli.output;

import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** One line that is rewritten while work goes on, with the seconds so far. It shows only on a terminal. */
public final class Progress implements AutoCloseable {
    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    private static final String TERMINAL_PROPERTY = "takt.terminal";

    private static final String ERASE_LINE = "\r\033[K";
    private static final int MAX_WIDTH = 70;
    private static final long QUIET_MILLIS = 400;
    private static final long REDRAW_MILLIS = 100;

    private final PrintWriter err;
    private final boolean visible;
    private final long began = System.nanoTime();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "takt-progress");
        thread.setDaemon(true);
        return thread;
    });
    private volatile String text = "";
    private boolean drawn;

    @SuppressWarnings("FutureReturnValueIgnored") // close() ends the task by shutting its timer down
    Progress(PrintWriter err, boolean terminal) {
        this.err = err;
        this.visible = terminal;
        if (terminal) {
            timer.scheduleWithFixedDelay(this::draw, QUIET_MILLIS, REDRAW_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    public static Progress on(PrintWriter err) {
        return new Progress(err, Boolean.getBoolean(TERMINAL_PROPERTY));
    }

    public boolean visible() {
        return visible;
    }

    /** Replaces the text. Cheap enough for a solver's thread. */
    public void show(String status) {
        text = status;
    }

    private synchronized void draw() {
        if (timer.isShutdown() || text.isEmpty()) {
            return;
        }
        String line = Terminal.safe(text);
        String fitted = line.length() > MAX_WIDTH ? "..." + line.substring(line.length() - MAX_WIDTH + 3) : line;
        err.print(ERASE_LINE + fitted + "  " + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began) + " s");
        err.flush();
        drawn = true;
    }

    /** Erases the line. */
    @Override
    public synchronized void close() {
        timer.shutdownNow();
        if (drawn) {
            err.print(ERASE_LINE);
            err.flush();
        }
    }
}
