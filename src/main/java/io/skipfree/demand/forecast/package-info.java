/** Forecasts the law of an item's demand from its history. docs/forecasts.md has the method and its measured costs. */
@BetweenLayers
@NullMarked
package io.skipfree.demand.forecast;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
