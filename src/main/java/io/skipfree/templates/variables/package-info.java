/** How a template tells its states as variables, and its actions as decisions. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.variables;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
