/** What a periodic inventory makes of a sales history: a forecast law, warnings, and its earlier selves for a replay. */
@NullMarked
package io.skipfree.templates.inventory.forecast;

import org.jspecify.annotations.NullMarked;
