/**
 * The best policy within limits on measures ({@link io.skipfree.analysis.limits.LimitedOptimum}), by putting a price on
 * each measure. The method is described in {@code docs/limits.md}. Everything here minimises cost per unit time.
 */
@NullMarked
package io.skipfree.analysis.limits;

import org.jspecify.annotations.NullMarked;
