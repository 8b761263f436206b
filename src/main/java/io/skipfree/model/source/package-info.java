/** The one way in which a model is made: a source, built under a budget. */
@BetweenLayers
@NullMarked
package io.skipfree.model.source;

import org.jspecify.annotations.NullMarked;
