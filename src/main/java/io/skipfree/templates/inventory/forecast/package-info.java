/** What a periodic inventory makes of a sales history: a forecast law, warnings, and its earlier selves for a replay. */
@BetweenLayers
@NullMarked
package io.skipfree.templates.inventory.forecast;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
