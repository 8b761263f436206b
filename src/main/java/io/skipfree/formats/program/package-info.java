/** Reads a program's text, in any encoding that a request may have. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.program;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
