/** Finds every state that a program can reach, and writes its model. */
@BetweenLayers
@NullMarked
package io.skipfree.program.explore;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
