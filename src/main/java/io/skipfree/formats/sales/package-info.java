/** Reads a table of items: the roles of its columns, then its rows, then a history for each item and place, then cases. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.sales;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
