package io.takt.labeler.ip;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** Loads OR-Tools, and holds its solvers to a deadline. */
public final class OrTools {
    private static final int WATCH_MILLIS = 10;

    private static final ScheduledExecutorService WATCH = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "or-tools-watch");
        thread.setDaemon(true);
        return thread;
    });

    private OrTools() {}

    /** Unpacks and loads the native libraries on the first call, which takes about a second. Call it before starting a clock. */
    public static void load() {
        try {
            Loader.loadNativeLibraries();
            // The loader keeps its own failure quiet, so only a native call tells.
            MPSolver.infinity();
        } catch (RuntimeException | LinkageError e) {
            throw new IllegalStateException(
                    "cannot load OR-Tools; check that Takt was built for this platform and that java.io.tmpdir is"
                            + " writable and allows execution; it is " + System.getProperty("java.io.tmpdir")
                            + ", and TAKT_JAVA_OPTS=-Djava.io.tmpdir=FOLDER names another",
                    e);
        }
    }

    /** Solves to a gap of zero, or until the deadline. */
    public static MPSolver.ResultStatus solve(MPSolver solver, Deadline deadline) {
        long millis = deadline.remaining().toMillis();
        if (millis < 1) {
            // To OR-Tools, a limit of zero is no limit.
            return MPSolver.ResultStatus.NOT_SOLVED;
        }
        solver.setTimeLimit(millis);
        MPSolverParameters parameters = new MPSolverParameters();
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        Watch watch = new Watch(solver::interruptSolve, deadline);
        try {
            return solver.solve(parameters);
        } finally {
            watch.close();
            parameters.delete();
        }
    }

    /** Interrupts a native solve once the deadline has passed, but never after {@link #close}, when the solver may be freed. */
    private static final class Watch {
        private final Future<?> polling;
        private boolean closed;

        Watch(Runnable interrupt, Deadline deadline) {
            polling = WATCH.scheduleWithFixedDelay(
                    () -> poll(interrupt, deadline), WATCH_MILLIS, WATCH_MILLIS, TimeUnit.MILLISECONDS);
        }

        private synchronized void poll(Runnable interrupt, Deadline deadline) {
            if (!closed && deadline.passed()) {
                interrupt.run();
            }
        }

        synchronized void close() {
            closed = true;
            polling.cancel(false);
        }
    }
}
