package io.takt.streams.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Who may see plans: anyone with the token, or, where there is none, this machine alone. */
final class Access {
    /** A web page elsewhere can point its own name at 127.0.0.1, but the browser still sends that name. */
    private static final Pattern LOOPBACK_HOST =
            Pattern.compile("(?i)(localhost|127(\\.\\d{1,3}){3}|\\[(::1|0:0:0:0:0:0:0:1)])(:\\d+)?");

    private final Optional<String> token;

    Access(Optional<String> token) {
        this.token = token;
    }

    /** The refusal to send, or empty if the request may go on. */
    Optional<Response> refusal(HttpExchange exchange) {
        if (token.isEmpty()) {
            String host = exchange.getRequestHeaders().getFirst("Host");
            return host == null || LOOPBACK_HOST.matcher(host).matches()
                    ? Optional.empty()
                    : Optional.of(Response.text(403, "open this page as localhost, or set http.token"));
        }
        String offered = offered(exchange.getRequestHeaders().getFirst("Authorization"));
        if (MessageDigest.isEqual(offered.getBytes(UTF_8), token.get().getBytes(UTF_8))) {
            return Optional.empty();
        }
        exchange.getResponseHeaders().set("WWW-Authenticate", "Basic realm=\"Takt\", charset=\"UTF-8\"");
        return Optional.of(Response.text(401, "give http.token as a bearer token, or as the password of any user"));
    }

    /** Basic authentication lets a browser ask for the token and keep it, so that it never stands in an address. */
    private static String offered(@Nullable String authorization) {
        String[] parts =
                authorization == null ? new String[0] : authorization.strip().split(" +", 2);
        if (parts.length < 2) {
            return "";
        }
        if (parts[0].equalsIgnoreCase("Bearer")) {
            return parts[1];
        }
        try {
            String pair = new String(Base64.getDecoder().decode(parts[1]), UTF_8);
            return parts[0].equalsIgnoreCase("Basic") ? pair.substring(pair.indexOf(':') + 1) : "";
        } catch (IllegalArgumentException notBase64) {
            return "";
        }
    }
}
