/** Building a model that code generates, where a broken rule is a bug and not the user's fault. */
@BetweenLayers
@NullMarked
package io.skipfree.model.generated;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
