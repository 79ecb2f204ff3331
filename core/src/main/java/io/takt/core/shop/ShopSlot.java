package io.takt.core.shop;

/**
 * One job's place in a shop's schedule, and what it costs there.
 *
 * @param setup the working time of the changeover before it
 * @param start when its own work begins
 */
public record ShopSlot(ShopJob job, String machine, double setup, double start, double end, double cost) {}
