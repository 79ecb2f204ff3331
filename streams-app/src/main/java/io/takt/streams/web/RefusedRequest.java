package io.takt.streams.web;

/** A request that is turned down before anything is done for it. The message says why, and is the answer's body. */
final class RefusedRequest extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final int status;

    RefusedRequest(int status, String reason) {
        super(reason, null, false, false);
        this.status = status;
    }

    Response response() {
        return Response.text(status, String.valueOf(getMessage()));
    }
}
