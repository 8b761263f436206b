/** Follows the optimum, the advice and the baseline on the same draws, in the model's world or in another. */
@BetweenLayers
@NullMarked
package io.skipfree.analysis.simulation;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
