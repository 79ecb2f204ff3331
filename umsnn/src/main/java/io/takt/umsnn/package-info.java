/**
 * The unified machine scheduling neural network of Liu, Chen, Jiang and Chen (2025), and the solvers built on it.
 * Equation and section numbers in this package are the paper's.
 */
@NullMarked
package io.takt.umsnn;

import org.jspecify.annotations.NullMarked;
