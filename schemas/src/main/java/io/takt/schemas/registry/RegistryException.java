package io.takt.schemas.registry;

/** A registry's refusal. Asking again will not help. */
public final class RegistryException extends RuntimeException {
    public static final int NO_SUBJECT = 40401;
    public static final int NO_VERSION = 40402;
    public static final int NO_SCHEMA = 40403;
    public static final int INCOMPATIBLE = 409;
    public static final int INVALID_SCHEMA = 42201;

    private static final long serialVersionUID = 1L;

    private final int code;

    public RegistryException(int code, String message) {
        super(message);
        this.code = code;
    }

    /** Confluent's error code, whose first three digits are the HTTP status. */
    public int code() {
        return code;
    }
}
