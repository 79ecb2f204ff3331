package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Iterator;
import java.util.stream.Stream;

/** An answer to a request. Its body is written as it is made, so that all plans of a cluster never sit in one buffer. */
record Response(int status, String type, Body body) {
    static final String JSON = "application/json";

    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:; "
            + "connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    private static final int CHUNKED = 0;
    private static final int NO_BODY = -1;

    interface Body {
        void write(OutputStream out) throws IOException;
    }

    static Response ok(String type, byte[] content) {
        return new Response(200, type, out -> out.write(content));
    }

    static Response text(int status, String line) {
        return new Response(status, "text/plain", out -> out.write((line + "\n").getBytes(UTF_8)));
    }

    /** A JSON list, which holds one item at a time. */
    static Response list(int status, Stream<byte[]> items) {
        return new Response(status, JSON, out -> {
            out.write('[');
            for (Iterator<byte[]> rest = items.iterator(); rest.hasNext(); ) {
                out.write(rest.next());
                if (rest.hasNext()) {
                    out.write(',');
                }
            }
            out.write(']');
        });
    }

    void send(HttpExchange exchange) throws IOException {
        Headers headers = exchange.getResponseHeaders();
        headers.set("Content-Type", type + "; charset=utf-8");
        headers.set("Content-Security-Policy", POLICY);
        headers.set("X-Content-Type-Options", "nosniff");
        headers.set("Cache-Control", "no-store");
        if (exchange.getRequestMethod().equals("HEAD")) {
            exchange.sendResponseHeaders(status, NO_BODY);
        } else {
            exchange.sendResponseHeaders(status, CHUNKED);
            body.write(exchange.getResponseBody());
        }
    }
}
