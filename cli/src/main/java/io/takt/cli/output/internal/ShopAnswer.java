package io.takt.cli.output.internal;

import io.takt.cli.files.internal.ShopProblem;
import io.takt.core.shop.ShopSolution;

/** A solution of a shop, and what made it. */
public record ShopAnswer(ShopProblem problem, ShopSolution solution, String method) {}
