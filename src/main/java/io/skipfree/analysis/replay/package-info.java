/** Plays the last periods of a sales history, under a rule that is made again before each. */
@BetweenLayers
@NullMarked
package io.skipfree.analysis.replay;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
