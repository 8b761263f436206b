/** Gives the cases of a batch what their sales histories tell of one another. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.pooling;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
