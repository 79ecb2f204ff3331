package io.takt.cli.embedded;

import io.takt.core.InvalidInputException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Ports on the loopback address. */
final class Ports {
    static final String LOOPBACK = "127.0.0.1";

    private Ports() {}

    /** Checks that a port is free, or finds a free one for 0. */
    static int available(int port, String purpose) {
        try (ServerSocket probe = new ServerSocket()) {
            probe.bind(address(port, purpose));
            return probe.getLocalPort();
        } catch (IOException e) {
            throw taken(port, purpose, e);
        }
    }

    @SuppressWarnings("AddressSelection") // A literal address resolves to itself alone.
    static InetSocketAddress address(int port, String purpose) {
        if (port < 0 || port > 65_535) {
            throw new InvalidInputException("the port for " + purpose + " is " + port + "; it must be 0 to 65535");
        }
        return new InetSocketAddress(LOOPBACK, port);
    }

    static IllegalStateException taken(int port, String purpose, IOException cause) {
        return new IllegalStateException(
                "cannot open port " + port + " for " + purpose + " (" + cause.getMessage()
                        + "); stop what uses it, or choose another",
                cause);
    }
}
