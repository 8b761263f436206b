/**
 * Reads for a form what its user typed, pasted or dropped, by the rules that files are read by. A page then needs no
 * reader of its own.
 */
@NullMarked
@BetweenLayers
package io.skipfree.formats.typed;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
