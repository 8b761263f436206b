/** What a template gives to have its rule played on a sales history. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.replay;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
