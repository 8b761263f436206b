/** Checks an answer against the optimality equations. It reads the model's own moves, and nothing of either solver. */
@NullMarked
package io.skipfree.engine.certificate;

import org.jspecify.annotations.NullMarked;
