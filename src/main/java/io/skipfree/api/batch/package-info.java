/** The routes of batches, and their cases as flat rows. */
@NullMarked
package io.skipfree.api.batch;

import org.jspecify.annotations.NullMarked;
