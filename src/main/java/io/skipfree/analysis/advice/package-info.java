/** Gets from the optimum to what a person should do. */
@BetweenLayers
@NullMarked
package io.skipfree.analysis.advice;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
