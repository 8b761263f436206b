/**
 * Answers a whole question ({@link io.skipfree.analysis.Analysis}): the optimum with its measures, a baseline beside
 * it, limits on measures, and what-if. It knows nothing of requests, jobs or storage.
 */
@NullMarked
package io.skipfree.analysis;

import org.jspecify.annotations.NullMarked;
