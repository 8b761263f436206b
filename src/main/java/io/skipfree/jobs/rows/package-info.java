/** Reads a succeeded job's rows: for callers, and as the baseline of a later job. */
@BetweenLayers
@NullMarked
package io.skipfree.jobs.rows;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
