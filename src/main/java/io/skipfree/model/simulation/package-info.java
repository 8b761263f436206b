/** What a request asks to have simulated. */
@BetweenLayers
@NullMarked
package io.skipfree.model.simulation;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
