package io.takt.cli.soak.internal;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.concurrent.ThreadLocalRandom;

/** Ports below the range that the system hands out, so that no connection takes one while its server is down. */
public final class RestartablePorts {
    private static final int END = 29_000;
    private static int next = ThreadLocalRandom.current().nextInt(20_000, 28_000);

    private RestartablePorts() {}

    /** A free one, never the same twice. */
    public static synchronized int next() {
        while (next < END) {
            if (free(++next)) {
                return next;
            }
        }
        throw new IllegalStateException("no port below " + END + " is free");
    }

    private static boolean free(int port) {
        try (ServerSocket probe = new ServerSocket(port, 1, InetAddress.getLoopbackAddress())) {
            return probe.isBound();
        } catch (IOException taken) {
            return false;
        }
    }
}
