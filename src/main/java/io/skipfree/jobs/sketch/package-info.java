/** Summarising a solved model, at a bounded size, for the report's charts. */
@NullMarked
package io.skipfree.jobs.sketch;

import org.jspecify.annotations.NullMarked;
