/** Checks a program's names and calls, and compiles it to instructions over registers. */
@BetweenLayers
@NullMarked
package io.skipfree.program.check;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
