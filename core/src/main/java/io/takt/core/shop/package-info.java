/** Machines that are planned together: jobs with a choice of machines, changeovers and routings. */
@NullMarked
package io.takt.core.shop;

import org.jspecify.annotations.NullMarked;
