/** Named, versioned policies that outlive their jobs, and look-ups in them. */
@BetweenLayers
@NullMarked
package io.skipfree.jobs.policy;

import io.skipfree.model.source.BetweenLayers;
import org.jspecify.annotations.NullMarked;
