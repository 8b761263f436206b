/** What both solvers need beside their arithmetic: bounds to report, explanations, threads and memory. */
@NullMarked
package io.skipfree.engine.support;

import org.jspecify.annotations.NullMarked;
