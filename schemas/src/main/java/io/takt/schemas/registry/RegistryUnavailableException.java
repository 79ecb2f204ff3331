package io.takt.schemas.registry;

/** The registry is down, overloaded or refuses the login. This says nothing about the record in hand. */
public final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public RegistryUnavailableException(String message) {
        super(message);
    }
}
