package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.Socket;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A bare socket, since HTTP clients will not send a Host or Origin header of the test's choosing. */
final class RawHttp {
    private RawHttp() {}

    /** Returns the whole answer, from its status line on. */
    static String request(WebServer server, String line, byte[] body, String... headers) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", server.port())) {
            String head = Stream.concat(
                            Stream.of(line + " HTTP/1.0", "Content-Length: " + body.length), Stream.of(headers))
                    .collect(Collectors.joining("\r\n", "", "\r\n\r\n"));
            socket.getOutputStream().write(head.getBytes(UTF_8));
            socket.getOutputStream().write(body);
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }
}
