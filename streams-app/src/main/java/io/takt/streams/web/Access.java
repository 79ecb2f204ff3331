package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Who may see plans, and who may send events: anyone with the token for it, or, where there is none, this machine. */
final class Access {
    /** A web page elsewhere can point its own name at 127.0.0.1, but the browser still sends that name. */
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

    private static final List<String> PROXY_HEADERS =
            List.of("Forwarded", "Via", "X-Forwarded-For", "X-Forwarded-Host", "X-Forwarded-Proto", "X-Real-IP");

    private final Optional<String> readToken;
    private final Optional<String> writeToken;

    enum Right {
        NONE,
        READ,
        WRITE
    }

    Access(Optional<String> readToken, Optional<String> writeToken) {
        this.readToken = readToken;
        this.writeToken = writeToken;
    }

    /** Throws a {@link RefusedRequest} unless the request may go on. */
    void check(HttpExchange exchange, Right right) {
        if (exchange.getRequestMethod().equals("POST")) {
            checkSite(exchange.getRequestHeaders());
        }
        // Never as a Basic password, which a browser would keep and add to requests by itself.
        boolean writer = is(writeToken, credentials(exchange, "Bearer"));
        if (right == Right.READ && !writer) {
            checkReader(exchange);
        } else if (right == Right.WRITE && !writer) {
            checkWriterWithoutToken(exchange);
        }
    }

    private void checkReader(HttpExchange exchange) {
        if (readToken.isEmpty()) {
            checkHost(exchange.getRequestHeaders(), "http.token");
        } else if (!isReader(exchange)) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"Takt\", charset=\"UTF-8\"");
            throw new RefusedRequest(401, "give http.token as a bearer token, or as the password of any user");
        }
    }

    private void checkWriterWithoutToken(HttpExchange exchange) {
        Headers headers = exchange.getRequestHeaders();
        if (isReader(exchange)) {
            throw new RefusedRequest(403, "http.token only allows reading; give http.write.token as a bearer token");
        }
        // A 401 would make a browser forget the password for reading as well.
        if (writeToken.isPresent() && !credentials(exchange, "Bearer").isEmpty()) {
            throw new RefusedRequest(403, "that is not the token for writing; give http.write.token");
        }
        if (writeToken.isPresent()) {
            exchange.getResponseHeaders().set("WWW-Authenticate", "Bearer realm=\"Takt events\"");
            throw new RefusedRequest(401, "give http.write.token as a bearer token");
        }
        checkHost(headers, "http.write.token");
        if (PROXY_HEADERS.stream().anyMatch(headers::containsKey) || !isOwnOrigin(headers)) {
            throw new RefusedRequest(403, "events that come through a proxy need a token; set http.write.token");
        }
    }

    private static void checkHost(Headers headers, String setting) {
        String host = headers.getFirst("Host");
        if (host != null && !LOOPBACK_HOST.matcher(host).matches()) {
            throw new RefusedRequest(403, "open this page as localhost, or set " + setting);
        }
    }

    /** Browsers send Sec-Fetch-Site only over TLS and to loopback. It holds even where a proxy rewrites the Host. */
    private static void checkSite(Headers headers) {
        String site = headers.getFirst("Sec-Fetch-Site");
        if (site == null ? !isOwnOrigin(headers) : !site.equals("same-origin")) {
            throw new RefusedRequest(403, "a page on another site may not send this; a proxy must pass the Host on");
        }
    }

    private static boolean isOwnOrigin(Headers headers) {
        String origin = headers.getFirst("Origin");
        String host = headers.getFirst("Host");
        return origin == null
                || origin.equalsIgnoreCase("http://" + host)
                || origin.equalsIgnoreCase("https://" + host);
    }

    /** Basic authentication lets a browser ask for the token and keep it, so that it never stands in an address. */
    private boolean isReader(HttpExchange exchange) {
        try {
            String pair = new String(Base64.getDecoder().decode(credentials(exchange, "Basic")), UTF_8);
            return is(readToken, pair.substring(pair.indexOf(':') + 1))
                    || is(readToken, credentials(exchange, "Bearer"));
        } catch (IllegalArgumentException notBase64) {
            return false;
        }
    }

    private static boolean is(Optional<String> token, String offered) {
        return token.isPresent()
                && MessageDigest.isEqual(offered.getBytes(UTF_8), token.get().getBytes(UTF_8));
    }

    /** Empty unless the request has credentials of this scheme. */
    private static String credentials(HttpExchange exchange, String scheme) {
        String authorization = exchange.getRequestHeaders().getFirst("Authorization");
        String[] parts =
                authorization == null ? new String[0] : authorization.strip().split(" +", 2);
        return parts.length == 2 && parts[0].equalsIgnoreCase(scheme) ? parts[1] : "";
    }
}
