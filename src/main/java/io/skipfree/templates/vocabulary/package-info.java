/** The variables and decisions of each template, as they are stored with a result and read again. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.vocabulary;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
