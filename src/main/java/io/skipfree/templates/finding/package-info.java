/** What a template finds beside the optimum, as records. A result has them under {@code details}. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.finding;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
