/** Stores batches, and works through their cases in turns that callers share. */
@NullMarked
package io.skipfree.jobs.batch;

import org.jspecify.annotations.NullMarked;
