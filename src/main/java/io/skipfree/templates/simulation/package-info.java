/** What a simulation of any kind must offer, and how its figure and margin are estimated. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.simulation;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
