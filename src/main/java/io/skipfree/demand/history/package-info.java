/** An item's past sales, with their dates and their gaps. */
@BetweenLayers
@NullMarked
package io.skipfree.demand.history;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
