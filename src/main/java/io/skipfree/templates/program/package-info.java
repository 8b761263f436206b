/** A user's program as a template, so that whatever can be asked of a template can be asked of it. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.program;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
