/** What every batch has: a shared request, merge patches on it, and what is said about reading them. */
@BetweenLayers
@NullMarked
package io.skipfree.formats.cases;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
