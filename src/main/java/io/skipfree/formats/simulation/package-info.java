/** A request's {@code simulate} as it is read, and times as logs and spreadsheets write them. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.simulation;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
