package io.takt.streams.web;

import io.takt.core.InvalidInputException;
import io.takt.schemas.Settings;
import java.util.Optional;

/** Whether a server takes events, and the token that it then asks for. */
record Writing(boolean on, Optional<String> token) {
    static final Writing OFF = new Writing(false, Optional.empty());

    private enum Wish {
        TRUE,
        FALSE,
        AUTO
    }

    /**
     * Without a token of its own, writing is only for a page that nobody else can reach. One with {@code http.token}
     * is shared, on a network or through a proxy, and one without it listens on loopback.
     */
    static Writing of(Settings settings, Optional<String> readToken) {
        Wish wish = settings.choice("http.write", Wish.FALSE);
        Optional<String> token = settings.text("http.write.token");
        boolean guarded = token.isPresent() || readToken.isEmpty();
        if (wish == Wish.FALSE || (wish == Wish.AUTO && !guarded)) {
            return OFF;
        }
        if (!guarded) {
            throw new InvalidInputException("writing is asked for on a page that is shared with http.token, which only"
                    + " allows reading; set http.write.token too");
        }
        if (token.isPresent() && token.equals(readToken)) {
            throw new InvalidInputException("setting http.write.token is the same as http.token, so every reader could"
                    + " write; choose another");
        }
        return new Writing(true, token);
    }

    /** As /api/machines tells the page. */
    @Override
    public String toString() {
        return on ? token.map(secret -> "token").orElse("open") : "off";
    }
}
