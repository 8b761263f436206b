/** Assembles a request from its model and settings, in whatever form they came, and checks them against each other. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.request;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
