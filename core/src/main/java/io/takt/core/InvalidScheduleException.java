package io.takt.core;

/** A schedule that the {@link Verifier} refuses. */
public final class InvalidScheduleException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public InvalidScheduleException(String message) {
        super(message);
    }
}
