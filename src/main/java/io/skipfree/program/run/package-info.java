/** Runs a program's instructions with Python's meaning, from one decision, draw or event to the next. */
@BetweenLayers
@NullMarked
package io.skipfree.program.run;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
