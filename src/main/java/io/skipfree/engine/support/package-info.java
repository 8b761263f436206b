/** What both solvers need beside their arithmetic: bounds to report, explanations, and spare threads. */
@NullMarked
package io.skipfree.engine.support;

import org.jspecify.annotations.NullMarked;
