/** What every reader shares: encodings, names, hints, and the count of what is kept against the limits. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.text;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
