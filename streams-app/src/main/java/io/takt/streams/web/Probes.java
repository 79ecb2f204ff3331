package io.takt.streams.web;

import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/**
 * What a service tells its operator.
 *
 * @param healthy false once only a restart helps
 * @param ready whether it is doing its job right now
 * @param metrics in Prometheus's text format
 * @param reason why it is not ready, or an empty text
 */
public record Probes(
        BooleanSupplier healthy, BooleanSupplier ready, Supplier<String> metrics, Supplier<String> reason) {
    public Probes(BooleanSupplier healthy, BooleanSupplier ready, Supplier<String> metrics) {
        this(healthy, ready, metrics, () -> "");
    }
}
