/** The value of every action, from a solution's values of the states. */
@BetweenLayers
@NullMarked
package io.skipfree.analysis.values;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
