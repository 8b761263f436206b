/** How a template gets from the optimum to a rule that a person can follow. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.advice;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
