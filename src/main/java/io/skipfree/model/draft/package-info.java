/** A model as the user wrote it: checking its numbers, and finding its tree or the moves that stand in the way of one. */
@NullMarked
package io.skipfree.model.draft;

import org.jspecify.annotations.NullMarked;
