/** The parts of a result as they are stored and served. Their fields are promised, but not their Java types. */
@BetweenLayers
@NullMarked
package io.skipfree.jobs.result;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
