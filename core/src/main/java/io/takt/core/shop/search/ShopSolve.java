package io.takt.core.shop.search;

/** What the threads of one solve share. */
record ShopSolve(ShopTables tables, FirstSchedules rule, ShopIncumbent incumbent, Population population, int threads) {}
