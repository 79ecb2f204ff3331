package io.takt.core.replay.internal;

import io.takt.core.shop.Shop;

/**
 * A shop's jobs as they came.
 *
 * @param shop the jobs as a planner is told of them; none is released before it is known
 * @param submitted by job: when it becomes known
 * @param overruns by job: its real work as a multiple of the planned
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record ShopHistory(Shop shop, double[] submitted, double[] overruns) {}
