/** Reads a program's text, which is a small part of Python, into a tree. The limits on programs are here too. */
@BetweenLayers
@NullMarked
package io.skipfree.program.syntax;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
